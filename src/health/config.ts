import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { DEFAULT_DHCP_THRESHOLDS } from '../dhcp/audit/finding.js';
import { errorCode } from '../text/errors.js';

/** Percentages. A figure at or above one has that severity. */
export interface Threshold {
  warning: number;
  critical: number;
}

export interface Acceptance {
  /** A finding's id, in which `*` stands for any text. */
  id: string;
  reason?: string;
  /** The last day on which it holds, as YYYY-MM-DD in UTC. */
  until?: string;
}

export interface CheckConfig {
  thresholds: { poolCapacity: Threshold; dhcpUtilisation: Threshold };
  /** Named as svcs takes them. Every instance that matches must be online. */
  requiredServices: string[];
  accept: Acceptance[];
}

export const DEFAULT_CONFIG: CheckConfig = {
  thresholds: {
    poolCapacity: { warning: 80, critical: 95 },
    dhcpUtilisation: {
      warning: DEFAULT_DHCP_THRESHOLDS.warningPercent,
      critical: DEFAULT_DHCP_THRESHOLDS.criticalPercent,
    },
  },
  requiredServices: [],
  accept: [],
};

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
