import { operand } from '../host/quote.js';
import type { Command } from '../host/runner.js';
import { SolopsError } from '../text/errors.js';

/** The RBAC profile that runs zpool as root. */
export const ZFS_PROFILE = 'ZFS Storage Management';

/** All that the screens and checks read about pools, and so all that a recording holds. Safe on every release. */
export const POOL_COMMANDS = {
  status: { argv: ['zpool', 'status'] },
  list: { argv: ['zpool', 'list'] },
  /** Takes two seconds: the average since boot, then two samples. */
  iostat: { argv: ['zpool', 'iostat', '-v', '1', '3'] },
} satisfies Record<string, Command>;

/** Also names the damaged files, which takes privilege. */
export const VERBOSE_STATUS_COMMAND: Command = { argv: ['zpool', 'status', '-v'], privileged: true };

export function iostatCommand(pools: readonly string[], intervalSeconds: number, count: number): Command {
  return { argv: ['zpool', 'iostat', '-v', ...pools.map(poolOperand), String(intervalSeconds), String(count)] };
}

/** zpool would take a leading digit for the start of an interval. */
export function poolOperand(name: string): string {
  if (/^[A-Za-z]/.test(operand(name, 'pool name'))) return name;
  throw new SolopsError(`"${name}" is not a pool name: those start with a letter`);
}
