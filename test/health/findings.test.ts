import { describe, expect, it } from 'vitest';
import { loadFaults } from '../../src/faults/queries.js';
import { findProblems } from '../../src/health/findings.js';
import { parseConfig } from '../../src/health/read-config.js';
import { loadSnapshot, type Snapshot } from '../../src/health/snapshot.js';
import { verdictOf } from '../../src/health/verdict.js';
import { openHost } from '../../src/open-host.js';
import { FACTS, replayHost } from '../support/replay.js';
import {
  faults,
  faultText,
  loaded,
  NOW,
  ONE_DISK_DOWN,
  pools,
  services,
  snapshot,
  statusText,
  TWO_DISKS_DOWN,
  UUID,
} from './hosts.js';

const MISSING = { status: 'not-installed', message: 'it is not installed' } as const;
const FMD_DOWN = await loadFaults(
  replayHost([
    { argv: ['fmadm', 'faulty'], exitCode: 1, stderr: 'fmadm: failed to connect to fmd: RPC: Program not registered' },
  ]),
);
const TIMED_OUT = { status: 'timed-out', message: 'timed out' } as const;
const ZONE = { ...FACTS, zone: 'web' };
const LINUX = { ...FACTS, platform: 'other' } as const;
const OUTAGE = services('site/db maintenance', 'site/api offline site/db', 'site/web offline site/api');

const find = (changes: Partial<Snapshot>, config = '') => findProblems(snapshot(changes), parseConfig(config));
const summary = (changes: Partial<Snapshot>, config = '') =>
  find(changes, config).map(({ severity, id }) => `${severity} ${id}`);

describe('verdicts', () => {
  it.each<[string, Partial<Snapshot>, string]>([
    ['a sound host with no DHCP server', {}, 'ok'],
    ['a Critical fault', { faults: faults(faultText('Critical', 'cpu:///0')) }, 'critical'],
    ['a major fault', { faults: faults(faultText('major', 'cpu:///0')) }, 'critical'],
    ['a Minor fault', { faults: faults(faultText('Minor', 'cpu:///0')) }, 'warning'],
    ['a fault of no stated severity', { faults: faults('cpu:///0 faulted') }, 'critical'],
    ['a Minor fault in a cut-off report', { faults: faults(`${faultText('Minor', 'cpu:///0')}\n-----`) }, 'unknown'],
    ['a service in maintenance', { services: OUTAGE }, 'critical'],
    ['a degraded service', { services: services('site/db degraded') }, 'warning'],
    ['a degraded pool', { pools: pools(ONE_DISK_DOWN) }, 'critical'],
    ['an ONLINE pool with a faulted disk', { pools: pools(statusText('ONLINE', ['FAULTED 0 0 0'])) }, 'critical'],
    ['a pool at 79%', { pools: pools(undefined, 79) }, 'ok'],
    ['a pool at 80%', { pools: pools(undefined, 80) }, 'warning'],
    ['a pool at 95%', { pools: pools(undefined, 95) }, 'critical'],
    ['fmd down', { faults: FMD_DOWN, modules: FMD_DOWN }, 'unknown'],
    ['no fmadm in the global zone', { faults: MISSING, modules: MISSING }, 'unknown'],
    ['no fmadm or zpool in a zone', { facts: ZONE, faults: MISSING, modules: MISSING, pools: MISSING }, 'ok'],
    ['a zone that has no fmd service', { facts: ZONE, faults: FMD_DOWN, modules: FMD_DOWN }, 'ok'],
    [
      'a zone whose fmd should answer',
      { facts: ZONE, faults: FMD_DOWN, services: services('system/fmd online') },
      'unknown',
    ],
    ['a zpool that hangs', { pools: TIMED_OUT }, 'unknown'],
    ['a zpool that hangs on Solaris 10', { facts: { ...FACTS, platform: 'solaris10' }, pools: TIMED_OUT }, 'unknown'],
    ['a zpool that hangs in a zone', { facts: ZONE, pools: TIMED_OUT }, 'unknown'],
    ['no zpool on Solaris 10', { facts: { ...FACTS, platform: 'solaris10' }, pools: MISSING }, 'ok'],
    ['a line from zpool that is not understood', { pools: pools(`what?\n${statusText()}`) }, 'unknown'],
    ['DHCP tables that need privilege', { dhcp: { status: 'not-permitted', message: 'no' } }, 'unknown'],
    ['a recording that lacks a command', { modules: { status: 'not-recorded', message: 'no' } }, 'unknown'],
    ['a critical problem beside a blind spot', { services: OUTAGE, faults: FMD_DOWN }, 'critical'],
    ['another system with a pool', { facts: LINUX, services: MISSING, faults: MISSING }, 'ok'],
    [
      'another system with nothing',
      { facts: LINUX, services: MISSING, faults: MISSING, pools: loaded({ pools: [], warnings: [] }) },
      'unknown',
    ],
  ])('%s', (_, changes, verdict) => {
    expect(verdictOf(find(changes))).toBe(verdict);
  });

  it('finds nothing in sources that have not answered yet', () => {
    expect(findProblems({ now: NOW, facts: FACTS })).toEqual([]);
  });

  it('says that a zone cannot see the hardware', () => {
    expect(summary({ facts: ZONE })).toEqual(['note host:zone']);
  });
});

describe('one problem, one entry', () => {
  it('joins a defect and the services held up to the one in maintenance', () => {
    const findings = find({ services: OUTAGE, faults: faults(faultText('major', 'svc:///site/db:default')) });
    expect(findings).toMatchObject([
      {
        title: 'svc:/site/db:default is in maintenance, holding up 2 services',
        targets: { service: 'svc:/site/db:default', fault: UUID },
      },
    ]);
  });

  it.each(['zfs://pool=tank/vdev=1a', 'zfs://pool=2b/vdev=1a/pool_name=tank/vdev_name=x'])(
    'joins %s to its pool',
    (fmri) => {
      const findings = find({ pools: pools(ONE_DISK_DOWN), faults: faults(faultText('Major', fmri)) });
      expect(findings).toMatchObject([{ subject: 'pools', targets: { pool: 'tank', fault: UUID } }]);
    },
  );

  it('keeps a fault whose pool looks sound', () => {
    expect(summary({ faults: faults(faultText('Major', 'zfs://pool=tank')) })).toEqual([
      `critical fault:TEST-8000-01:${UUID}`,
    ]);
  });

  it('joins a silent fmd to its service', () => {
    const changes = { services: services('system/fmd maintenance'), faults: FMD_DOWN, modules: FMD_DOWN };
    expect(summary(changes)).toEqual(['critical service:svc:/system/fmd:default:maintenance']);
    expect(verdictOf(find(changes, 'accept: [service:svc:/system/fmd:default:maintenance]'))).toBe('unknown');
  });

  it('tells the story of the demo, worst first', async () => {
    const findings = findProblems(await loadSnapshot(await openHost({ kind: 'demo' })));
    expect(
      findings.slice(0, 4).map(({ severity, targets }) => [severity, Object.values(targets).filter(Boolean).length]),
    ).toEqual([
      ['critical', 2],
      ['critical', 2],
      ['warning', 1],
      ['warning', 1],
    ]);
    expect(findings.filter(({ subject }) => subject === 'faults')).toEqual([]);
  });
});

describe('the configuration', () => {
  it('moves thresholds', () => {
    expect(summary({ pools: pools(undefined, 60) }, 'thresholds: {poolCapacity: {critical: 50}}')).toEqual([
      'critical capacity:tank:critical',
    ]);
  });

  it('requires services, by any name that svcs takes', () => {
    const changes = { services: services('network/ssh disabled', 'site/db online') };
    expect(summary(changes, 'requiredServices: [ssh, "site/*", svc:/site/gone]')).toEqual([
      'critical required:svc:/site/gone',
      'critical required:svc:/network/ssh:default',
    ]);
  });

  it('makes a cause critical when it holds up a required service, accepted or not', () => {
    const changes = { services: services('site/db disabled', 'site/api offline site/db') };
    expect(summary(changes)).toEqual(['warning service:svc:/site/db:default:disabled']);
    expect(summary(changes, 'requiredServices: [api]\naccept: ["service:*"]')).toEqual([
      'critical service:svc:/site/db:default:disabled',
    ]);
  });

  it('accepts a finding by its id, and not what it grows into', () => {
    const [{ id }] = find({ pools: pools(ONE_DISK_DOWN) });
    const config = `accept: [{id: "${id}", reason: on order}]`;
    expect(find({ pools: pools(ONE_DISK_DOWN) }, config)).toMatchObject([{ severity: 'note', accepted: true }]);
    expect(verdictOf(find({ pools: pools(TWO_DISKS_DOWN) }, config))).toBe('critical');
    expect(verdictOf(find({ pools: pools(undefined, 96) }, 'accept: [capacity:tank:warning]'))).toBe('critical');
  });

  it('does not let an accepted warning hide a fault that joins it', () => {
    const worn = pools(statusText('ONLINE', ['ONLINE 0 0 2']));
    const config = `accept: ["${find({ pools: worn })[0].id}"]`;
    expect(verdictOf(find({ pools: worn }, config))).toBe('ok');
    expect(verdictOf(find({ pools: worn, faults: faults(faultText('Major', 'zfs://pool=tank')) }, config))).toBe(
      'critical',
    );
  });

  it.each([
    ['2026-03-14', 'ok'],
    ['2026-03-13', 'critical'],
  ])('lets an acceptance hold until the end of %s', (until, verdict) => {
    const changes = { faults: faults(faultText('Major', 'cpu:///0')) };
    expect(verdictOf(find(changes, `accept: [{id: "fault:TEST-*:1111*", until: ${until}}]`))).toBe(verdict);
  });

  it('cannot accept that nothing was checked', () => {
    expect(verdictOf(find({ services: MISSING, faults: MISSING, pools: MISSING }, 'accept: ["*"]'))).toBe('unknown');
  });
});
