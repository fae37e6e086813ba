import { afterAll, beforeAll, expect, it } from 'vitest';
import { newMarker } from '../../../src/host/shell/scripts.js';
import { explainFailure } from '../../../src/host/source.js';
import { zoneHost } from '../../../src/host/zone/zone-host.js';
import { zoneReadScript } from '../../../src/host/zone/zone-scripts.js';
import { describeNeeding, findProgram } from '../../support/needs.js';
import { expectGone, fragileChange, hangingProgram } from '../../support/processes.js';
import { SSHD_PROGRAMS, Sshd } from '../../support/sshd.js';
import { StandInHost } from '../../support/stand-in-host.js';
import { addZones } from '../../support/zones.js';
import { runnerContract } from '../runner-contract.js';

const PROGRAMS = ['ksh93', 'ps', 'pgrep', 'pkill', 'sha256sum'];

/** The zone has the host's own folder of programs, so that one log shows the calls on both sides of zlogin. */
function withZone(standIn: StandInHost) {
  addZones(standIn, { web: { standIn } }, { shell: 'ksh93' });
  return standIn;
}

describeNeeding({ programs: PROGRAMS }, 'a zone of this machine', () => {
  const standIn = withZone(new StandInHost());
  runnerContract(() => ({
    standIn,
    zone: 'web',
    open: async (options) => zoneHost(await standIn.open(options), 'web'),
  }));
});

describeNeeding({ programs: [...PROGRAMS, ...SSHD_PROGRAMS] }, 'a zone over ssh', () => {
  let sshd: Sshd;
  beforeAll(async () => {
    sshd = await Sshd.start({ standIn: withZone(new StandInHost()), scriptShell: 'ksh93' });
  });
  afterAll(() => sshd.stop());
  const open = async (options) => zoneHost(await sshd.open(options), 'web');
  runnerContract(() => ({ standIn: sshd.standIn, zone: 'web', open }));
});

describeNeeding({ programs: PROGRAMS }, 'zlogin', () => {
  const open = async (options = {}) => {
    const standIn = new StandInHost();
    const zones = addZones(standIn, { web: {}, db: {}, old: { state: 'installed' } }, options);
    return { standIn, zones, host: await standIn.open() };
  };

  it('has, as a stand-in, the faults that the runner must get round', async () => {
    const { host } = await open();
    const zlogin = (...words: string[]) => host.runner.run({ argv: ['zlogin', 'web', ...words] });
    expect((await zlogin('echo', '$ZONENAME', '"[$LC_ALL]"')).stdout).toMatch(/web \[\]\n$/);
    expect(await zlogin(`${findProgram('sh')} -c 'kill -9 $$'`)).toMatchObject({ ending: 'exited', exitCode: 0 });
  });

  it.each([false, true])('is not believed when it exits 0 for a zone that halted (a change: %s)', async (changes) => {
    const { host } = await open();
    // The stand-in gives the zone's shell a process group of its own.
    const result = await zoneHost(host, 'web').runner.run({ argv: ['sh', '-c', 'echo half; kill -9 0'], changes });
    expect(result).toMatchObject({ ending: 'interrupted', exitCode: null });
  });

  it('has its refusals told from the failure of a command', async () => {
    const { host, standIn } = await open();
    const halted = await zoneHost(host, 'old').runner.run({ argv: ['true'], changes: true });
    expect(halted).toMatchObject({ ending: 'not-started', stderr: expect.stringContaining("old is 'installed'") });
    standIn.uninstall('zlogin');
    const missing = await zoneHost(host, 'web').runner.run({ argv: ['true'] });
    expect(missing).toMatchObject({ ending: 'not-started', stderr: 'zlogin is not installed' });

    const refused = zoneHost((await open({ isRefused: true })).host, 'web');
    expect(explainFailure(refused, await refused.runner.run({ argv: ['true'] }))).toMatchObject({
      status: 'not-permitted',
      help: expect.stringMatching(/--elevate pfexec .*"Zone Management"/),
    });
  });

  it('never signals a change, at its deadline or when the host is closed', async () => {
    const { host, zones } = await open({ shell: 'ksh93' });
    const change = fragileChange(zones.web, 'slow');
    const zone = zoneHost(host, 'web');
    const attachment = { name: 'a.xml', content: '<a/>' };
    const result = zone.runner.run({ argv: ['slow', 'a.xml'], attachment, input: 'in', changes: true, timeoutMs: 300 });
    await change.started();
    expect((await result).ending).toBe('timed-out');
    const second = await zone.runner.run({ argv: ['true'], changes: true });
    expect(second.stderr).toContain('`zlogin web slow a.xml`, is still running');
    await zone.runner.close();
    expect(await change.finish()).toEqual({ attachment: '<a/>', input: 'in' });
  });

  it('lets a program that hangs in one zone run in another, and stops it under dash too', async () => {
    const { host, zones } = await open();
    const started = hangingProgram(zones.web, 'probe');
    zones.db.program('probe', 'echo well');
    const hung = zoneHost(host, 'web').runner.run({ argv: ['probe'], timeoutMs: 2000 });
    const pids = await started();
    expect((await hung).ending).toBe('timed-out');
    expect((await zoneHost(host, 'db').runner.run({ argv: ['probe'] })).stdout).toBe('well\n');
    await expectGone(pids);
  });

  it.each(['sh', 'ksh93'])('ends by itself after the deadline, if it cannot be signalled (%s)', async (shell) => {
    const { host, zones } = await open({ shell });
    const started = hangingProgram(zones.web, 'probe');
    const input = zoneReadScript({ argv: ['probe'] }, newMarker(), { timeoutMs: 1, lateGroup: undefined });
    expect((await host.runner.run({ argv: ['zlogin', 'web', '/bin/sh'], input })).ending).toBe('exited');
    await expectGone(await started());
  });

  it('is not started for a change under --read-only, or for a name that is no zone', async () => {
    const { standIn } = await open();
    const host = await standIn.open({ readOnly: true });
    expect((await zoneHost(host, 'web').runner.run({ argv: ['true'], changes: true })).ending).toBe('not-started');
    for (const name of ['-C', 'a b', 'a;b', '', '../x'])
      expect(() => zoneHost(host, name)).toThrow("not a zone's name");
    expect(standIn.calls().filter((call) => call.startsWith('zlogin'))).toEqual([]);
  });
});
