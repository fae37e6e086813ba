import { describe, expect, it } from 'vitest';
import { parseZpoolList } from '../../src/pools/parse/list.js';
import { LIST } from './fixtures.js';

const GIGA = 1024 ** 3;

describe('zpool list', () => {
  it('reads each column by its heading', () => {
    expect(parseZpoolList(LIST).pools[1]).toEqual({
      name: 'work',
      sizeBytes: 512 * GIGA,
      allocBytes: 384 * GIGA,
      freeBytes: 128 * GIGA,
      checkpointBytes: null,
      expandBytes: 16 * GIGA,
      fragmentationPercent: 31,
      capacityPercent: 75,
      dedupRatio: 1.2,
      health: 'DEGRADED',
      altroot: '/mnt/my root',
    });
  });

  it.each([
    ['75%', undefined],
    ['75% 1.00x', undefined],
    ['- 75% 1.00x', undefined],
    ['9% - 75% 1.00x', 9],
    ['- 9% 75% 1.00x', 9],
    ['- - 9% 75% 1.00x', 9],
    ['- - 9 75 1.00', 9],
  ])('knows the columns of -H from their shape: %s', (middle, fragmentation) => {
    const [pool] = parseZpoolList(`tank 4G 3G 1G ${middle} ONLINE -\n`.replaceAll(' ', '\t')).pools;
    expect(pool).toMatchObject({ name: 'tank', freeBytes: GIGA, capacityPercent: 75, health: 'ONLINE' });
    expect(pool.fragmentationPercent).toBe(fragmentation);
  });

  it('reads the columns that -o chose', () => {
    expect(parseZpoolList('HEALTH  NAME  VERSION\nONLINE  tank  28\n').pools).toEqual([
      { name: 'tank', health: 'ONLINE', otherFields: [{ key: 'version', text: '28' }] },
    ]);
  });

  it('puts the rows of -v under their pool', () => {
    const text = `${LIST}  mirror 512G 384G 128G - - 31% 75%\n    a - - - - - - -\ncache - - - - - -\n  b 1G 0 1G - - 0% 0%\n`;
    const { pools, warnings } = parseZpoolList(text);
    expect(warnings).toEqual([]);
    expect(pools[1].vdevs).toMatchObject([
      { name: 'mirror', vdevs: [{ name: 'a' }] },
      { name: 'b', class: 'cache' },
    ]);
  });

  it('warns of a row that is cut off, and of a heading alone', () => {
    expect(parseZpoolList(LIST.split('RADED')[0])).toMatchObject({
      pools: [{ name: 'archive' }],
      warnings: [{ line: 3 }],
    });
    expect(parseZpoolList(LIST.split('\n')[0]).warnings[0].message).toContain('cut off');
  });

  it('tells no pools from no output', () => {
    expect(parseZpoolList('no pools available\n')).toEqual({ pools: [], warnings: [] });
    expect(() => parseZpoolList('\n')).toThrow('it is empty');
  });
});
