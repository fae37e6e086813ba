import { POOL_COMMANDS, VERBOSE_STATUS_COMMAND } from '../../src/pools/commands.js';
import type { RecordedCommand } from '../../src/recording/recording.js';
import { diskCommands } from './disks.js';
import { iostatText } from './pool-iostat.js';
import { demoPools, FAILED_DISK, POOL_CHANGES, type PoolChange, REPLACEMENT, SPARE_DISK } from './pool-layout.js';
import { listText, statusText } from './pool-status.js';

const CHANGING_COMMANDS: [PoolChange, string[]][] = [
  ['clear-tank', ['clear', 'tank']],
  ['clear-tank', ['clear', 'tank', FAILED_DISK]],
  ['replace-disk', ['replace', 'tank', FAILED_DISK, SPARE_DISK]],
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
  for (const after of [[], ['clear-tank'], ['repair-disk'], ['replace-disk', 'detach-disk']] satisfies PoolChange[][]) {
    const pools = demoPools(after);
    commands.push(
      { ...POOL_COMMANDS.list, stdout: listText(pools), after },
      { ...POOL_COMMANDS.iostat, stdout: iostatText(pools), after },
    );
  }
  return [...commands, ...replacementCommands(), ...diskCommands()];
}

/** These come after the other answers, and so win over them. */
function replacementCommands(): RecordedCommand[] {
  const statuses = REPLACEMENT.flatMap((change, index) => {
    const next = REPLACEMENT[index + 1];
    return subsets<PoolChange>(['scrub-tank', 'scrub-rpool', 'stop-backup-scrub']).flatMap((others) => {
      const stdout = statusText(demoPools([...REPLACEMENT.slice(0, index + 1), ...others]));
      const answer = { stdout, after: [change, ...others] };
      return [
        { ...answer, ...POOL_COMMANDS.status, change: next === 'detach-disk' ? undefined : next },
        { ...answer, argv: VERBOSE_STATUS_COMMAND.argv },
      ];
    });
  });
  const bootfs = (pool: string, value: string) => ({
    argv: ['zpool', 'get', 'bootfs', pool],
    stdout: `NAME   PROPERTY  VALUE  SOURCE\n${pool}  bootfs    ${value}  local\n`,
  });
  return [
    ...statuses,
    { argv: ['zpool', 'detach', 'tank', FAILED_DISK], after: ['resilvered'], change: 'detach-disk' },
    { argv: ['zpool', 'import'], exitCode: 1, stderr: 'no pools available to import\n' },
    {
      argv: ['swap', '-l'],
      stdout:
        'swapfile                  dev    swaplo   blocks     free\n/dev/zvol/dsk/rpool/swap  303,1       16  8388592  8388592\n',
    },
    { argv: ['cat', '/etc/mnttab'], stdout: 'rpool/ROOT/solaris\t/\tzfs\tdev=4bd0002\t0\n' },
    bootfs('rpool', 'rpool/ROOT/solaris'),
    bootfs('tank', '-'),
  ];
}

function subsets<T>(items: readonly T[]): T[][] {
  return Array.from({ length: 2 ** items.length }, (_, bits) => items.filter((_, index) => bits & (1 << index)));
}
