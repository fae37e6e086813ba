import { describe, expect, it } from 'vitest';
import { chooseRepair } from '../../src/faults/plans/choose-repair.js';
import { planRepair, prepareRepair, type RepairVerb } from '../../src/faults/plans/repair.js';
import { planRotate } from '../../src/faults/plans/rotate.js';
import { loadFaultHistory, loadFaults } from '../../src/faults/queries.js';
import { applyPlan } from '../../src/host/apply-plan.js';
import { requireLoaded } from '../../src/host/source.js';
import { diskFault, type StandInFaults, seedFaults, serviceDefect } from '../support/faults.js';
import { replayHost } from '../support/replay.js';
import { StandInHost } from '../support/stand-in-host.js';
import { HISTORY } from './fixtures.js';

const DISK = diskFault();
const TWO_PARTS = diskFault({ frus: [...DISK.frus, { label: 'Slot 06', fmri: 'hc:///bay=6' }] });

async function hostWith(faults: StandInFaults) {
  const standIn = new StandInHost();
  seedFaults(standIn, faults);
  return { standIn, host: await standIn.open() };
}

async function planFor(faults: StandInFaults, verb: RepairVerb, target: string, uuid?: string) {
  const { standIn, host } = await hostWith(faults);
  const source = await loadFaults(host);
  const plan = planRepair(host, chooseRepair(verb, source, { target, uuid, origin: host.origin }), source.value?.cases);
  return { standIn, host, plan, apply: () => applyPlan(host, { ...plan, settleMs: 0 }) };
}

describe('reading', () => {
  const fmadm = (answer) => replayHost([{ argv: ['fmadm', 'faulty'], ...answer }]);

  it.each([1, 0])('is not fooled by the empty output of a dead fmd, with exit status %i', async (exitCode) => {
    const source = await loadFaults(
      fmadm({ exitCode, stderr: 'fmadm: failed to connect to fmd: RPC: Program not registered' }),
    );
    expect(source).toMatchObject({ status: 'failed', help: expect.stringContaining('not running') });
  });

  it.each([
    ['options', (signal) => ({ signal })],
    ['a bare signal', (signal) => signal],
  ])('takes %s', async (_, argument) => {
    const { host } = await hostWith({});
    expect((await loadFaults(host, argument(new AbortController().signal))).status).toBe('loaded');
    expect((await loadFaults(host, argument(AbortSignal.abort()))).message).toContain('interrupted');
  });

  it('says that hardware is not visible from a zone', async () => {
    const host = replayHost([{ argv: ['fmadm', 'faulty'] }], { facts: { zone: 'web' } });
    expect(requireLoaded(await loadFaults(host))).toEqual({ cases: [], warnings: [], hardwareVisible: false });
  });

  it('keeps the history when fmdump skips records, and says so', async () => {
    const host = replayHost([
      { argv: ['fmdump'], exitCode: 3, stdout: HISTORY, stderr: 'fmdump: warning: bad record' },
    ]);
    const { events, warnings } = requireLoaded(await loadFaultHistory(host));
    expect([events.length, warnings.length]).toEqual([3, 1]);
  });
});

describe('repairs', () => {
  it('finds the part from the start of a UUID, and reads back that the case closed', async () => {
    const { plan, apply, host } = await planFor({ cases: [DISK] }, 'replaced', '0a1b2c');
    expect(plan.title).toBe('Mark Slot 05 as replaced');
    expect(plan.steps[0].command).toEqual({
      argv: ['fmadm', 'replaced', DISK.frus[0].fmri],
      privileged: true,
      changes: true,
    });
    expect(await apply()).toMatchObject({ status: 'done' });
    expect(requireLoaded(await loadFaultHistory(host)).events.at(-1).event).toBe('Resolved');
  });

  it('does not choose among several parts', async () => {
    await expect(planFor({ cases: [TWO_PARTS] }, 'repaired', DISK.uuid)).rejects.toMatchObject({
      help: expect.stringContaining('Slot 06'),
    });
  });

  it('passes a label with spaces whole, and says that the case stays open', async () => {
    const { plan, apply } = await planFor({ cases: [TWO_PARTS] }, 'acquit', 'Slot 06', '0a1b');
    expect(plan.steps[0].command.argv).toEqual(['fmadm', 'acquit', 'Slot 06', DISK.uuid]);
    expect(plan.consequences.at(-1)).toContain('may stay open for 1 other part');
    expect(await apply()).toMatchObject({ status: 'done', details: [expect.stringContaining('still open')] });
  });

  it('warns that repairing a service starts it', async () => {
    const { plan } = await planFor(
      { cases: [serviceDefect('svc:/site/db:default')] },
      'repaired',
      'svc:/site/db:default',
    );
    expect(plan.steps[0].command.argv.at(-1)).toBe('svc:///site/db:default');
    expect(plan.consequences).toContain('svc:/site/db:default is cleared from maintenance, and SMF starts it again.');
  });

  it.each([
    [{ ignoresRepairs: true }, 'unknown', /still listed as faulty/],
    [{ sameSerial: true }, 'failed', /has not been replaced/],
    [{ cases: [diskFault({ returnsAs: 'ffffffff-1111-4222-8333-444455556666' })] }, 'failed', /diagnosed again/],
    [{ denied: true }, 'failed', /additional privilege/],
  ])('reports what really happened with %j', async (faults, status, message) => {
    const { apply } = await planFor({ cases: [DISK], ...faults }, 'replaced', 'Slot 05');
    expect(await apply()).toMatchObject({ status, message: expect.stringMatching(message) });
  });

  it('does not take the silence of a dead fmd for success', async () => {
    const { standIn, host, plan } = await planFor({ cases: [DISK] }, 'acquit', DISK.uuid);
    seedFaults(standIn, { down: true });
    expect(await plan.readBack(host, { results: [], saved: [] })).toMatchObject({ state: 'unknown' });
  });

  it.each([
    ['-a', /starts with "-"/],
    ['dead', /no open case/],
    ['0a1b', /matches 2 cases/],
  ])('refuses %s', async (target, message) => {
    const cases = [DISK, diskFault({ uuid: '0a1bffff-1111-4222-8333-444455556666' })];
    await expect(planFor({ cases }, 'acquit', target)).rejects.toThrow(message);
  });
});

describe('rotating', () => {
  it('says where the old log is', async () => {
    const { host } = await hostWith({});
    expect((await applyPlan(host, planRotate(host, 'errlog'))).message).toContain(
      'The old log is /var/fm/fmd/errlog.0-',
    );
  });

  it('does not retry a busy log', async () => {
    const { host, standIn } = await hostWith({ logBusy: true });
    expect(await applyPlan(host, planRotate(host, 'fltlog'))).toMatchObject({
      status: 'failed',
      details: [expect.stringContaining('Try again')],
    });
    expect(standIn.calls().filter((call) => call.startsWith('fmadm'))).toEqual(['fmadm rotate fltlog']);
  });
});

describe('on Solaris 10', () => {
  it.each([
    [true, { verb: 'replaced', part: DISK.frus[0].fmri }, 'repair'],
    [true, { verb: 'acquit', uuid: DISK.uuid }, 'repair'],
    [false, { verb: 'replaced', part: DISK.frus[0].fmri }, 'replaced'],
  ])('uses the verb that fmadm has (only repair: %s, %j)', async (hasOnlyRepair, repair, verb) => {
    const standIn = new StandInHost('solaris10');
    seedFaults(standIn, { cases: [DISK], hasOnlyRepair });
    const host = await standIn.open();
    const plan = await prepareRepair(host, repair, requireLoaded(await loadFaults(host)).cases);
    expect(plan.steps[0].command.argv[1]).toBe(verb);
    expect((await applyPlan(host, plan)).status).toBe('done');
  });

  it('does not widen an acquittal in one case to all', async () => {
    const repair = { verb: 'acquit', part: 'Slot 05', uuid: DISK.uuid };
    expect(() => planRepair(replayHost([]), repair, [], { hasOnlyRepair: true })).toThrow('one case only');
  });
});
