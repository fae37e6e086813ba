import { loadConfig } from '../../health/config.js';
import type { CheckConfig } from '../../sources/check-config.js';
import type { GlobalOptions } from '../options.js';

/** The configuration, with what the command line adds to it. */
export async function chosenConfig(options: GlobalOptions): Promise<CheckConfig> {
  const config = await loadConfig(options.config);
  return options.zones === false ? { ...config, skipsZones: true } : config;
}
