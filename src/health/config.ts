import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { type CheckConfig, DEFAULT_CONFIG } from '../sources/check-config.js';
import { errorCode } from '../text/errors.js';

export function defaultConfigPath(): string {
  const configured = process.env.XDG_CONFIG_HOME;
  return join(configured && isAbsolute(configured) ? configured : join(homedir(), '.config'), 'solops', 'config.yaml');
}

/** Reads the named file, else `$SOLOPS_CONFIG`, else the default one if it exists. Throws an `InputError`. */
export async function loadConfig(path = process.env.SOLOPS_CONFIG || undefined): Promise<CheckConfig> {
  if (path === undefined && isAbsent(defaultConfigPath())) return DEFAULT_CONFIG;
  // The YAML parser is loaded only when there is something to parse.
  const { readConfig } = await import('./read-config.js');
  return readConfig(path ?? defaultConfigPath());
}

/** A file that is there but out of reach is not absent: its rules would be dropped in silence. */
function isAbsent(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false }) === undefined;
  } catch (error) {
    return errorCode(error) === 'ENOTDIR';
  }
}
