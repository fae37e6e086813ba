import { driverText, ERROR_LOG_HEADING } from '../../src/demo/output/disks.js';
import { createHost } from '../../src/host/host.js';
import { FACTS } from '../support/replay.js';
import { status } from './hosts.js';

export const SIZE = 4_000_787_030_016;
export const RESILVERED = 'resilvered 1G in 1h with 0 errors on Sat Mar 14 03:00:00 2026';
export const RESILVERING = 'resilver in progress since Sat Mar 14 03:00:00 2026';
export const DEGRADED = ['  mirror-0 DEGRADED', '    c1t0d0', '    c1t1d0 FAULTED'];

export const mirrorOf = (...rows: string[]) => ['  mirror-0', ...rows.map((row) => `    ${row}`)];
export const tree = (rows: string[], scan?: string) => ({ 'zpool status': status(rows, { scan }) });

/** c1t0d0 to c1t3d0 and any others, all of one size unless a change says otherwise. */
export function disksWith(changes: Record<string, object | null> = {}) {
  const names = new Set(['c1t0d0', 'c1t1d0', 'c1t2d0', 'c1t3d0', ...Object.keys(changes)]);
  const present = [...names].filter((name) => changes[name] !== null);
  return { 'iostat -En': driverText(present.map((name) => ({ name, serial: `SN${name}`, ...changes[name] }))) };
}

/**
 * A host whose synthetic answers a test can alter, by default a mirror with a faulted disk and two unused disks.
 * Each change exits 0, is listed in `changes`, and alters the answers as `after` says.
 */
export function simulatedHost(given = {}, facts = {}) {
  const answers = {
    ...tree(DEGRADED),
    ...disksWith(),
    'zpool import': { exitCode: 1, stderr: 'no pools available to import\n' },
    'cat /etc/mnttab': '',
    'swap -l': { exitCode: 1, stderr: 'No swap devices configured\n' },
    'fmdump -eV -t 24h': ERROR_LOG_HEADING,
    'fmadm faulty': '',
    ...given,
  };
  const changes: string[] = [];
  const after: Record<string, object> = {};
  const listed = () =>
    [...answers['zpool status'].matchAll(/pool: (\S+)/g)].map(([, name]) => `${name} 1T 1G 1T 1% ONLINE -\n`);
  const run = async ({ argv, changes: isChange }) => {
    const line = argv.join(' ');
    if (isChange) changes.push(line);
    if (isChange) Object.assign(answers, after[line]);
    const fallback = isChange ? '' : { ending: 'not-found', exitCode: null };
    const answer =
      line === 'zpool list'
        ? `NAME SIZE ALLOC FREE CAP HEALTH ALTROOT\n${listed().join('')}`
        : (answers[line] ?? fallback);
    const result = typeof answer === 'string' ? { stdout: answer } : answer;
    return { argv, ending: 'exited', exitCode: 0, stdout: '', stderr: '', ...result };
  };
  const stream = async (command, onOutput) => {
    const result = await run(command);
    onOutput(result.stdout);
    return result;
  };
  const runner = { run, stream, now: () => new Date('2026-03-14T03:12:40Z'), close: async () => undefined };
  return { host: createHost(runner, { ...FACTS, ...facts }, { kind: 'replay' }), answers, changes, after };
}
