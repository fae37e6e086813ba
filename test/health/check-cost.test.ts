import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { checkHosts } from '../../src/health/check-hosts.js';
import { CHECKED_SOURCES, loadSnapshot } from '../../src/health/snapshot.js';
import type { Host } from '../../src/host/host.js';
import { requireLoaded } from '../../src/host/source.js';
import { openHost } from '../../src/open-host.js';
import { serviceSource } from '../../src/services/source.js';
import { DEFAULT_CONFIG } from '../../src/sources/check-config.js';
import { simulatedHost, site } from '../services/simulated-host.js';
import { describeNeeding } from '../support/needs.js';
import { SSHD_PROGRAMS, Sshd } from '../support/sshd.js';
import { addZones, listOneService } from '../support/zones.js';

/** What a check asks of a demo host, if that were live and answered all the commands of a round trip together. */
async function roundTrips(demoHost: 'solaris' | 'illumos', config = DEFAULT_CONFIG) {
  const demo = await openHost({ kind: 'demo', demoHost });
  let waiting: { command: string; answer(): void }[] = [];
  const turnOf = ({ argv }) => new Promise<void>((answer) => waiting.push({ command: argv.join(' '), answer }));
  const runner: Host['runner'] = {
    ...demo.runner,
    run: (command) => turnOf(command).then(() => demo.runner.run(command)),
    stream: (command, onOutput) => turnOf(command).then(() => demo.runner.stream(command, onOutput)),
  };
  const snapshot = loadSnapshot({ ...demo, kind: 'ssh', runner }, { config });
  const trips: string[][] = [];
  for (await nextTurn(); waiting.length > 0; await nextTurn()) {
    const trip = waiting;
    waiting = [];
    trips.push(trip.map(({ command }) => command));
    for (const { answer } of trip) answer();
  }
  await snapshot;
  return trips;
}

it.each([
  ['solaris', 3, DEFAULT_CONFIG],
  ['illumos', 4, { ...DEFAULT_CONFIG, skipsZones: true }],
] as const)('reads the %s demo in %d round trips, and sends nothing ahead in vain', async (name, count, config) => {
  const trips = await roundTrips(name, config);
  const sentAhead = CHECKED_SOURCES.flatMap((source) => source.firstReads?.(config) ?? []);
  expect(trips).toHaveLength(count);
  expect(trips[0]).toEqual(expect.arrayContaining(sentAhead.map(({ argv }) => argv.join(' '))));
});

it.each([
  ['online', 0],
  ['maintenance', 1],
  ['offline', 1],
])('asks why a service is %s %d times', async (state, times) => {
  const { host, calls } = simulatedHost([site('app', state)]);
  const { services } = requireLoaded(await serviceSource.load(host, {}));
  expect(calls.filter((call) => call === 'svcs -xv')).toHaveLength(times);
  expect(services.some(({ reasons }) => reasons.length > 0)).toBe(times > 0);
});

it('asks why again, in the dashboard, only when a state has changed', async () => {
  const { host, calls, instance } = simulatedHost([site('app', 'maintenance'), site('web')]);
  const read = serviceSource.watch(host);
  const explained = async () => requireLoaded(await read()).services.filter(({ reasons }) => reasons.length > 0).length;
  const times = () => calls.filter((call) => call === 'svcs -xv').length;
  for (let count = 0; count < 4; count += 1) expect(await explained()).toBe(1);
  expect(times()).toBe(2);
  instance('web').state = 'maintenance';
  expect([await explained(), times()]).toEqual([2, 3]);
});

describeNeeding({ programs: SSHD_PROGRAMS }, 'a check over ssh', () => {
  it('takes one session, its zones included, and runs no command twice', async ({ onTestFinished }) => {
    const sshd = await Sshd.start({ settings: ['LogLevel VERBOSE'] });
    onTestFinished(() => sshd.stop());
    const { standIn } = sshd;
    for (const tool of ['pntadm', 'fmadm', 'fmdump', 'zpool']) standIn.program(tool, 'exit 1');
    standIn.program('iostat', 'exit 1');
    for (const one of [standIn, ...Object.values(addZones(standIn, { a: {}, b: {} }))]) listOneService(one, 'online');
    const options = { config: DEFAULT_CONFIG, jobs: 1, timeoutMs: 100_000, open: { sshConfig: sshd.config } };
    const [report] = await Promise.all(checkHosts([{ kind: 'ssh', destination: sshd.name }], options));
    expect(requireLoaded(report.snapshot.zones).zones.map(({ services }) => services?.status)).toEqual([
      'loaded',
      'loaded',
    ]);
    expect(sshd.log().match(/Starting session/g)).toHaveLength(1);
    expect(standIn.calls()).toEqual([...new Set(standIn.calls())]);
  });
});
