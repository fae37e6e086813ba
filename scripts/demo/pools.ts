import { POOL_COMMANDS, VERBOSE_STATUS_COMMAND } from '../../src/pools/commands.js';
import type { RecordedCommand } from '../../src/recording/recording.js';
import { diskCommands } from './disks.js';
import { iostatText } from './pool-iostat.js';
import { demoPools, FAILED_DISK, POOL_CHANGES, type PoolChange } from './pool-layout.js';
import { listText, statusText } from './pool-status.js';

const CHANGING_COMMANDS: [PoolChange, string[]][] = [
  ['clear-tank', ['clear', 'tank']],
  ['clear-tank', ['clear', 'tank', FAILED_DISK]],
  ['scrub-tank', ['scrub', 'tank']],
  ['scrub-rpool', ['scrub', 'rpool']],
  ['stop-backup-scrub', ['scrub', '-s', 'backup']],
];

export function poolCommands(): RecordedCommand[] {
  const commands: RecordedCommand[] = CHANGING_COMMANDS.map(([change, args]) => ({ argv: ['zpool', ...args], change }));
  // One status shows every pool, so each combination of changes needs its own. Supersets come later, and so win.
  for (const after of subsets(POOL_CHANGES)) {
    const stdout = statusText(demoPools(after));
    commands.push({ ...POOL_COMMANDS.status, stdout, after }, { argv: VERBOSE_STATUS_COMMAND.argv, stdout, after });
  }
  for (const after of [[], ['clear-tank'], ['repair-disk']] satisfies PoolChange[][]) {
    const pools = demoPools(after);
    commands.push(
      { ...POOL_COMMANDS.list, stdout: listText(pools), after },
      { ...POOL_COMMANDS.iostat, stdout: iostatText(pools), after },
    );
  }
  return [...commands, ...diskCommands()];
}

function subsets<T>(items: readonly T[]): T[][] {
  return Array.from({ length: 2 ** items.length }, (_, bits) => items.filter((_, index) => bits & (1 << index)));
}
