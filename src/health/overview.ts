import type { Host } from '../host/host.js';
import { type CheckConfig, DEFAULT_CONFIG } from '../sources/check-config.js';
import { formatOverview } from './report/text.js';
import { loadSnapshot } from './snapshot.js';
import { reportOnHost } from './verdict.js';

/** Reads a host and gives its overview as plain text, for when there is no terminal to draw on. */
export async function overviewText(host: Host, config: CheckConfig = DEFAULT_CONFIG): Promise<string> {
  return formatOverview(reportOnHost(host, await loadSnapshot(host, { config }), config));
}
