import { describe, expect, it } from 'vitest';
import { addIsoTimes } from '../../src/cli/parse/iso-times.js';
import { isoTime } from '../../src/cli/times/iso-time.js';
import { parseOutput } from '../../src/health/saved/parse-output.js';
import { solops } from '../support/cli.js';

describe('a printed time in ISO 8601', () => {
  it.each([
    ['Sat Mar  7 02:58:31 2026', '2026-03-07T02:58:31'],
    ['Sat Mar  7 02:58:31 UTC 2026', '2026-03-07T02:58:31Z'],
    ['Sat Mar  7 02:58:31 -03 2026', '2026-03-07T02:58:31-03:00'],
    ['Sat Mar  7 02:58:31 GMT+5 2026', '2026-03-07T02:58:31'],
    ['March  7, 2026 at 12:58:31 AM CET', '2026-03-07T00:58:31+01:00'],
    ['Saturday, March 7, 2026 12:58:31 PM +0530', '2026-03-07T12:58:31+05:30'],
    ['Sat 07 Mar 2026 02:58:31 PM EST', '2026-03-07T14:58:31'],
    ['Mar 07 2026 02:58:31.041700123', '2026-03-07T02:58:31.041700123'],
    ['2026-03-07/02:58:31', '2026-03-07T02:58:31'],
    ['Mar 07 2026', '2026-03-07'],
    ['03/07/2026', '2026-03-07'],
    ['1772852311', '2026-03-07T02:58:31Z'],
  ])('of %s is %s', (printed, iso) => {
    expect(isoTime(printed)).toBe(iso);
  });

  it.each([
    'Mar 07 02:58:31',
    'Mar_07',
    '2:58:31',
    '2026',
    '3/7/26 2:58:31 PM PST',
    'Mar 7 Abr 2026 02:58:31',
    'Feb 30 2026',
    'Mar 07 2026 25:00:00',
    '0',
    '-1',
    null,
  ])('is not made up for %s', (printed) => {
    expect(isoTime(printed)).toBeNull();
  });

  it("takes a missing year from the host's clock, but only within the half year in which it is left out", () => {
    const clock = Date.UTC(2026, 0, 5, 12);
    expect(isoTime('Jan 05 11:00:00.1173', clock)).toBe('2026-01-05T11:00:00.1173');
    expect(isoTime('Dec 30 11:00:00', clock)).toBe('2025-12-30T11:00:00');
    expect(isoTime('Mar 07 11:00:00', clock)).toBeNull();
  });
});

it('adds them to each output of a pasted log, and keeps what was printed', async () => {
  const log = [
    '# svcs -x',
    'svc:/site/db:default (synthetic)',
    ' State: maintenance since Sat Mar  7 02:58:31 2026',
    'Reason: Start method failed repeatedly, last exited with status 1.',
    'Impact: This service is not running.',
    '# zpool status',
    '  pool: tank',
    ' state: ONLINE',
    '  scan: scrub repaired 0 in 0h6m with 0 errors on Sun Mar  8 02:09:13 2026',
    'config:',
    '\tNAME        STATE     READ WRITE CKSUM',
    '\ttank        ONLINE       0     0     0',
    '\t  c0t0d0    ONLINE       0     0     0',
    'errors: No known data errors',
  ];
  const parsed = await parseOutput('auto', `${log.join('\n')}\n`);
  addIsoTimes(parsed);
  expect(parsed).toMatchObject({
    outputs: [
      { services: [{ since: 'Sat Mar  7 02:58:31 2026', sinceIso: '2026-03-07T02:58:31' }] },
      { pools: [{ scanEndedAtIso: '2026-03-08T02:09:13' }] },
    ],
  });
});

it.each([
  ['service list postgres', ['sinceIso']],
  ['fault show', ['timeIso', 'firstTimeIso', 'lastTimeIso']],
  ['pool list', ['endedAtIso']],
  ['dhcp addresses --state leased', ['leaseEndsIso']],
])('has them in the JSON of `%s`', async (typed, keys) => {
  const { stdout } = await solops(['--demo', '--json', ...typed.split(' ')]);
  for (const key of keys) expect(stdout).toMatch(new RegExp(`"${key}": "20\\d\\d-\\d\\d-\\d\\dT`));
});
