import { groupBy } from '../../dhcp/group.js';
import type { DhcpConfig } from '../../dhcp/model.js';
import { loadDhcp } from '../../dhcp/queries.js';
import { inputName, readText } from '../../files/read-input.js';
import { configFromOutputs } from '../../health/saved/dhcp-tables.js';
import type { Host } from '../../host/host.js';
import type { Plan } from '../../host/plan.js';
import { requireLoaded } from '../../host/source.js';
import { UsageError } from '../../text/errors.js';
import { change } from '../change.js';
import type { GlobalOptions } from '../options.js';
import { noteGuessIn, noteSkipped, noteWarnings } from '../output.js';
import { withHost } from '../with-host.js';

export interface SourceOptions extends GlobalOptions {
  from?: string[];
}

export interface DhcpReading {
  config: DhcpConfig;
  now: Date;
}

/** The configuration of the chosen host, or the one in the files of `--from`. */
export async function readDhcp(options: SourceOptions): Promise<DhcpReading> {
  if (!options.from) return withHost(options, async (host) => ({ config: await load(host), now: host.runner.now() }));
  if (options.host || options.replay || options.demo || options.local) {
    throw new UsageError('--from reads files, so it does not go with --host, --replay, --demo or --local');
  }
  const now = new Date();
  const outputs = options.from.map((path) => {
    const file = inputName(path);
    return { file, text: readText(path, { lenient: true, onGuess: noteGuessIn(file) }) };
  });
  return { config: withWarningsNoted(configFromOutputs(outputs, now, noteSkipped)), now };
}

export function runDhcpChange(
  options: GlobalOptions,
  plan: (config: DhcpConfig, host: Host) => Plan | Promise<Plan>,
): Promise<void> {
  return change(options, async (host) => plan(await load(host), host));
}

async function load(host: Host): Promise<DhcpConfig> {
  return withWarningsNoted(requireLoaded(await loadDhcp(host)));
}

function withWarningsNoted(config: DhcpConfig): DhcpConfig {
  for (const [origin, warnings] of groupBy(config.warnings, (warning) => warning.origin))
    noteWarnings(origin, warnings);
  return config;
}
