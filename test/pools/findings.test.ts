import { expect, it } from 'vitest';
import { planPoolClear } from '../../src/pools/plans/clear.js';
import { planScrub } from '../../src/pools/plans/scrub.js';
import { listText, statusText } from '../health/hosts.js';
import { findIn, verdictOn } from '../paste/outputs.js';
import { MIRROR, poolOf, statusOf } from './fixtures.js';

const listed = (...rows: string[]) =>
  listText(10) + rows.map((row) => `${row.replace(/\S+/, '$& - - - -')}\n`).join('');
const SUSPENDED = 'status: One or more devices are faulted in response to IO failures.';

it.each([
  [listed('  mirror ONLINE', '    a ONLINE', '    b ONLINE', 'spare -', '  c AVAIL'), 'ok'],
  [listed('  mirror', '    a', '    b'), 'ok'],
  [listed('  mirror DEGRADED', '    a ONLINE', '    b REMOVED'), 'critical'],
  [listed('  mirror', '    a ONLINE', '    b FAULTED'), 'critical'],
  [listed('  a ONLINE', 'logs -', '  b UNAVAIL'), 'critical'],
  [listed('  a ONLINE', 'cache -', '  b FAULTED'), 'warning'],
  [listed('  a ONLINE', 'spare -', '  b INUSE'), 'warning'],
])('judges the devices of zpool list -v, alone and beside a healthy status: %j', (list, verdict) => {
  expect([verdictOn(list), verdictOn(statusText(), list)]).toEqual([verdict, verdict]);
});

it.each([
  [{ head: SUSPENDED }],
  [{ head: 'status: Something new.\n   see: http://illumos.org/msg/ZFS-8000-JQ' }],
  [{ errors: 'List of errors unavailable: pool I/O is currently suspended' }],
])('takes a pool whose I/O is suspended for critical, though it is ONLINE: %j', (parts) => {
  const [finding] = findIn([statusOf(MIRROR, parts)]);
  expect(finding).toMatchObject({ severity: 'critical', title: 'Pool tank: its I/O is suspended' });
  expect(finding.nextStep).toMatch(/bring the missing devices back; then clear/);
});

it('does not scrub a suspended pool, and warns that clearing it can hang', () => {
  const pool = poolOf(MIRROR, { head: SUSPENDED });
  expect(() => planScrub(pool)).toThrow('suspended');
  expect(planPoolClear(pool).consequences[0]).toContain('can hang');
});

it.each(['UNAVAIL', 'FAULTED', 'DEGRADED'])("never gives zpool's advice to destroy a %s pool as its own", (state) => {
  const head = 'action: Destroy and re-create the pool from a backup source.';
  const [{ nextStep, details }] = findIn([statusOf(['  a UNAVAIL 0 0 0'], { state, head })]);
  expect(nextStep).toMatch(/ring the (?:missing devices|device) back/);
  expect(nextStep).not.toContain('re-create');
  expect(details).toContain("zpool's own advice: Destroy and re-create the pool from a backup source.");
});

it('takes a state that it does not know for unknown', () => {
  expect(verdictOn(statusText().replace('state: ONLINE', 'state: WOBBLY'))).toBe('unknown');
});
