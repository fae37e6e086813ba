import { expect, it } from 'vitest';
import { sinceBaseline } from '../../src/health/baseline.js';
import { findProblems } from '../../src/health/findings.js';
import type { Snapshot } from '../../src/health/snapshot.js';
import { DEFAULT_CONFIG } from '../../src/sources/check-config.js';
import { faults, faultText, loaded, ONE_DISK_DOWN, pools, services, snapshot, TWO_DISKS_DOWN } from './hosts.js';

const TIMED_OUT = { status: 'timed-out', message: 'timed out' } as const;
const SICK = {
  pools: pools(ONE_DISK_DOWN, 85),
  services: services('site/db maintenance'),
  faults: faults(faultText('Major', 'cpu:///0')),
};

it.each<[string, Partial<Snapshot>, Partial<Snapshot>, string[]]>([
  ['nothing has changed', SICK, SICK, []],
  ['things are better', { pools: pools(TWO_DISKS_DOWN, 97) }, { pools: pools(ONE_DISK_DOWN, 85) }, []],
  [
    'a second disk fails',
    SICK,
    { ...SICK, pools: pools(TWO_DISKS_DOWN, 86) },
    ['critical pool:tank:DEGRADED,c0t0d0,c0t1d0'],
  ],
  [
    'a pool crosses the next threshold',
    SICK,
    { ...SICK, pools: pools(ONE_DISK_DOWN, 96) },
    ['critical capacity:tank:critical'],
  ],
  [
    'an old cause holds up one more service',
    SICK,
    { ...SICK, services: services('site/db maintenance', 'site/api offline site/db') },
    ['warning service:svc:/site/db:default:maintenance'],
  ],
  [
    'a source was blind then and is now',
    { pools: TIMED_OUT },
    { pools: TIMED_OUT },
    ['unknown source:pools:timed-out'],
  ],
  [
    'a source was blind only then',
    { pools: TIMED_OUT },
    { pools: pools(ONE_DISK_DOWN) },
    ['critical pool:tank:DEGRADED,c0t0d0'],
  ],
  ['a pool did not come back', {}, { pools: loaded({ pools: [], warnings: [] }) }, ['critical gone:pool:tank']],
  [
    'a service did not come back',
    {},
    { services: services('network/ssh disabled') },
    ['warning gone:service:svc:/network/ssh:default'],
  ],
  [
    'saved output shows only some services',
    {},
    { facts: undefined, dhcp: undefined, services: services('site/db online') },
    [],
  ],
])('when %s', (_, before, after, expected) => {
  const report = { name: 'test', snapshot: snapshot(after), findings: findProblems(snapshot(after)) };
  const { findings } = sinceBaseline(report, snapshot(before), DEFAULT_CONFIG);
  expect(findings.map(({ severity, id }) => `${severity} ${id}`)).toEqual(expected);
});
