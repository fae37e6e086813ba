import { expect, it } from 'vitest';
import { loadReplacementStep } from '../../src/health/replacement/guide.js';
import { applyPlan } from '../../src/host/apply-plan.js';
import { faultText } from '../health/hosts.js';
import { A, B } from './hosts.js';
import { DEGRADED, disksWith, mirrorOf, RESILVERED, RESILVERING, simulatedHost, tree } from './simulated-host.js';

const VDEV = 'zfs://pool=tank/vdev=ff';
const ZFS_CASE = { 'fmadm faulty': faultText('Major', VDEV) };
const ROOT = { 'zpool get bootfs tank': 'tank bootfs tank/ROOT local' };
const HEALED = tree(mirrorOf('c1t0d0', 'c1t2d0'), RESILVERED);
const bays = (name: string) => ({ 'diskinfo -cH': `SCSI\t${name}\tACME\tSpinner\t-\t3726.02 GiB\t----\t[0] Slot 7\n` });
const port = (name: string, occupant: string) => ({ 'cfgadm -al': `${name}  disk  connected  ${occupant}  ok\n` });
const namesIn = ({ choices }) => choices.map(({ name }) => name);

/** Takes choices as the dashboard does. `later` is what the host shows once the command has run. */
function guided(answers: object) {
  const simulated = simulatedHost(answers);
  const notes = {};
  const step = () => loadReplacementStep(simulated.host, 'tank', notes);
  const take = async (name: string, command: string, later: object) => {
    const choice = (await step()).choices.find((one) => one.name.startsWith(name));
    simulated.after[command] = later;
    expect(await applyPlan(simulated.host, await choice.prepare())).toMatchObject({ status: 'done' });
    expect(simulated.changes.at(-1)).toBe(command);
    Object.assign(notes, choice.notes);
  };
  return { ...simulated, step, take };
}

it('offers the spares and the unused disks that are big enough and sound, and then a swap', async () => {
  const disks = disksWith({ c1t4d0: { sizeBytes: 9 }, c1t5d0: { predicted: 1 }, c1t6d0: { product: 'CD-ROM' } });
  const step = await guided({ ...tree([...DEGRADED, 'spares', '  c1t3d0 AVAIL']), ...disks }).step();
  expect(namesIn(step)).toEqual(['Use the spare c1t3d0', 'Use c1t2d0', 'Swap it in its bay']);
  expect(step.lines.join()).toMatch(/c1t4d0 is too small.*c1t5d0 predicts/);
});

it('swaps a SATA disk of a root pool in its bay, through to a closed case', async () => {
  const none = { c1t2d0: null, c1t3d0: null };
  const { step, take, answers } = guided({
    ...disksWith(none),
    ...bays('c1t1d0'),
    ...port('sata1/1::dsk/c1t1d0', 'configured'),
    ...ROOT,
    ...ZFS_CASE,
  });
  await take('Swap', 'zpool offline tank c1t1d0', {
    ...tree(mirrorOf('c1t0d0', 'c1t1d0 OFFLINE')),
    'diskinfo -cH': '',
  });
  expect((await step()).lines[0]).toMatch(/^Pull this drive: .*SNc1t1d0.*Slot 7/);
  expect(namesIn(await step())).not.toContain('Use c1t1d0');
  await take('Unconfigure', 'cfgadm -y -c unconfigure sata1/1', {
    ...port('sata1/1', 'unconfigured'),
    ...disksWith({ ...none, c1t1d0: null }),
  });
  await take('Configure', 'cfgadm -y -c configure sata1/1', {
    ...port('sata1/1::dsk/c1t1d0', 'configured'),
    ...disksWith({ ...none, c1t1d0: { serial: 'NEW' } }),
  });
  expect(namesIn(await step())[0]).toBe('Use c1t1d0');
  await take(
    'Use',
    'zpool replace tank c1t1d0',
    tree(mirrorOf('c1t0d0', 'replacing-1', '  c1t1d0s0/old OFFLINE', '  c1t1d0')),
  );
  expect(await step()).toMatchObject({ stage: 'resilver', choices: [] });
  Object.assign(answers, tree(mirrorOf('c1t0d0', 'c1t1d0'), RESILVERED));
  await take('Install', 'bootadm install-bootloader -P tank', {});
  await take('Close case', `fmadm replaced ${VDEV}`, { 'fmadm faulty': '' });
  expect(await step()).toMatchObject({ stage: 'done', headline: 'tank is healthy' });
});

it('finds the new disk under its new name, by its bay', async () => {
  const { step, take, answers } = guided({
    ...tree(mirrorOf('c1t0d0', `${A} FAULTED`)),
    ...disksWith({ [A]: {} }),
    ...bays(A),
  });
  await take('Swap', `zpool offline tank ${A}`, tree(mirrorOf('c1t0d0', `${A} OFFLINE`)));
  Object.assign(answers, disksWith({ [B]: {} }), bays(B));
  expect(namesIn(await step())[0]).toBe(`Use ${B}`);
});

it.each([
  ['choose', {}],
  ['choose', { ...tree(mirrorOf('c1t0d0', 'c1t1d0')), ...disksWith({ c1t1d0: { media: 4 } }) }],
  ['swap', tree(mirrorOf('c1t0d0', '123 UNAVAIL was /dev/dsk/c1t1d0s0'))],
  ['resilver', { ...tree(mirrorOf('c1t0d0', 'c1t2d0 ONLINE (resilvering)'), RESILVERING), ...ROOT, ...ZFS_CASE }],
  ['stuck', tree(mirrorOf('c1t0d0', 'replacing-1', '  c1t1d0', '  c1t2d0 FAULTED'))],
  [
    'spare',
    { ...tree(mirrorOf('c1t0d0', 'spare-1', '  c1t1d0 FAULTED', '  c1t2d0'), RESILVERED), ...ROOT, ...ZFS_CASE },
  ],
  ['stuck', { ...tree(mirrorOf('c1t0d0', 'c1t2d0'), RESILVERED.replace('0 errors', '2 errors')), ...ZFS_CASE }],
  ['boot-blocks', { ...HEALED, ...ROOT, ...ZFS_CASE }],
  ['close-case', { ...HEALED, ...ZFS_CASE }],
  ['done', { ...HEALED, 'fmadm faulty': faultText('Major', 'cpu:///cpuid=1') }],
  ['done', HEALED],
])('resumes at %s, from the host alone (%#)', async (stage, answers) => {
  expect((await guided(answers).step()).stage).toBe(stage);
});

it('never offers to close the case of a disk that is still in a pool', async () => {
  const ofMember = faultText('Major', `${VDEV}/vdev_name=id1,sd@n5000aaaa00000010/a`);
  const step = await guided({ ...tree(mirrorOf(A, 'c1t2d0'), RESILVERED), 'fmadm faulty': ofMember }).step();
  expect(step.stage).toBe('choose');
});
