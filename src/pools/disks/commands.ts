import type { Command } from '../../host/runner.js';

// diskinfo walks the whole topology, which takes seconds on a large host.
const DISKINFO_TIMEOUT_MS = 60_000;

export const DISK_COMMANDS = {
  errors: { argv: ['iostat', '-En'] },
  /** Takes one second: the average since boot, then one sample. */
  firstLook: loadCommand(1, 2),
  /** Three more samples, read only when the first shows a disk that may be slow or hung. */
  closerLook: loadCommand(1, 4),
  /** Not -p, which loses the bay. */
  illumosBays: { argv: ['diskinfo', '-cH'], privileged: true, timeoutMs: DISKINFO_TIMEOUT_MS },
  solarisBays: { argv: ['diskinfo'], privileged: true, timeoutMs: DISKINFO_TIMEOUT_MS },
} satisfies Record<string, Command>;

export function loadCommand(intervalSeconds: number, count: number): Command {
  return { argv: ['iostat', '-xn', String(intervalSeconds), String(count)] };
}
