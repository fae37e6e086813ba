import { describe, expect, it } from 'vitest';
import { parseQuantity } from '../../src/pools/parse/cells.js';
import { parseZpoolStatus } from '../../src/pools/parse/status.js';
import { MIRROR, STATUS, statusOf } from './fixtures.js';

const firstPool = (text: string) => parseZpoolStatus(text).pools[0];

describe('a cell', () => {
  it.each([
    ['0', 0],
    ['0B', 0],
    ['512', 512],
    ['1019K', 1019 * 1024],
    ['1.49K', 1526],
    ['38,5M', 38.5 * 1024 ** 2],
    ['16.0E', 2 ** 64],
    ['18446744073709551615', 2 ** 64],
    ['-', null],
  ])('%s is %s', (cell, value) => expect(parseQuantity(cell)).toBe(value));

  it.each(['', 'K', '1.', '.5', '1.2.3', '12KB', '5%', '--', '-1', '1é'])('%j is no number', (cell) => {
    expect(parseQuantity(cell)).toBeNaN();
  });
});

describe('zpool status', () => {
  it('reads prose, the tree, classes, notes and counters', () => {
    const { pools, warnings } = parseZpoolStatus(STATUS);
    expect(warnings).toEqual([]);
    expect(pools[0].vdevs.map((vdev) => vdev.class)).toEqual([undefined, 'log', 'cache']);
    expect(pools[1].status).toMatch(/opened\. {2}Sufficient replicas exist for the pool/);
    expect(pools[1].vdevs[0].vdevs[1].vdevs[0]).toEqual({
      name: '18446744073709551557',
      state: 'UNAVAIL',
      readErrors: 0,
      writeErrors: 1536,
      checksumErrors: 0,
      note: 'was /dev/dsk/c2t1d0s0',
    });
    expect(pools[1].vdevs[1]).toEqual({ name: 'c2t7d0', class: 'spare', state: 'INUSE', note: 'currently in use' });
  });

  it.each([
    ['tabs as four spaces', STATUS.replaceAll('\t', '    ')],
    ['tabs as one space', STATUS.replaceAll('\t', ' ')],
    ['every line indented', STATUS.replace(/^/gm, '    ')],
    ['its first blanks trimmed', STATUS.trim()],
    ['the old key for a scan', STATUS.replaceAll('  scan:', ' scrub:')],
    ['no config line', STATUS.replaceAll('config:\n', '')],
    ['a timestamp', `Sat Mar 14 03:12:40 UTC 2026\n${STATUS}`],
  ])('reads the same with %s', (_, text) => expect(parseZpoolStatus(text)).toEqual(parseZpoolStatus(STATUS)));

  it('keeps the keys inside device details apart from those of the pool', () => {
    const details = 'device details:\n\n\tb  UNAVAIL  cannot open\n\tstatus: It is gone.\n\t   see: there\n\nerrors:';
    const pool = firstPool(statusOf(MIRROR, { head: '    id: 42\nstatus: Own.' }).replace('errors:', details));
    expect(pool).toMatchObject({ status: 'Own.', dataErrors: 0 });
    expect(pool.see).toBeUndefined();
    expect(pool.otherFields.map(({ key }) => key)).toEqual(['id', 'device details']);
  });

  it('lists damaged files, whatever they are called', () => {
    const files = ['/tank/a b.txt', '<metadata>:<0x0>', 'pool: x', 'all pools are healthy', 'tank/fs:<0x1f>'];
    const errors = `Permanent errors have been detected in the following files:\n\n        ${files.join('\n        ')}`;
    expect(parseZpoolStatus(statusOf(MIRROR, { errors }))).toMatchObject({
      pools: [{ damagedFiles: files, dataErrors: 5 }],
      messages: [],
    });
  });

  it('reads a path with blanks, an old log heading and an extra column', () => {
    const text = statusOf(['  /my disks/a ONLINE 0 0 1 7 (repairing)', 'logs ONLINE 0 0 0', '  b ONLINE 0 0 0 0']);
    expect(firstPool(text.replace('CKSUM', 'CKSUM SLOW')).vdevs).toMatchObject([
      { name: '/my disks/a', checksumErrors: 1, note: '(repairing)' },
      { name: 'b', class: 'log' },
    ]);
  });

  it('keeps the disks of a paste that lost its indentation, and says so', () => {
    const pool = firstPool(statusOf(['  mirror-0', '    a', '    b FAULTED 0 0 0']).replace(/^\s+/gm, ''));
    expect(pool.incomplete).toBe(true);
    expect(pool.vdevs.at(-1)).toMatchObject({ name: 'b', state: 'FAULTED' });
  });

  it('warns of a stray line by its number, and marks only its pool', () => {
    const { pools, warnings } = parseZpoolStatus(STATUS.replace('\tlogs', '\tsomething else\n\tlogs'));
    expect(warnings).toEqual([{ line: 13, text: '\tsomething else', message: 'line not understood' }]);
    expect(pools.map((pool) => pool.incomplete)).toEqual([true, undefined]);
  });

  it('needs no errors line for a pool that cannot be opened', () => {
    expect(parseZpoolStatus(statusOf(MIRROR, { state: 'FAULTED' }).split('errors:')[0]).warnings).toEqual([]);
  });

  it('stops at the limit on nesting', () => {
    const rows = Array.from({ length: 40 }, (_, depth) => `${'  '.repeat(depth + 1)}mirror`);
    expect(parseZpoolStatus(statusOf(rows)).warnings[0].message).toContain('limit of 16 levels');
  });

  it.each(['no pools available', 'all pools are healthy', "pool 'tank' is healthy"])('reads "%s"', (message) => {
    expect(parseZpoolStatus(`${message}\n`)).toEqual({ pools: [], messages: [message], warnings: [] });
  });

  it.each([
    ['', 'it is empty'],
    ["cannot open 'x': no such pool", 'no such pool'],
  ])('refuses %j', (text, reason) => expect(() => parseZpoolStatus(text)).toThrow(reason));
});
