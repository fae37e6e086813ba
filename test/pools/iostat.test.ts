import { describe, expect, it } from 'vitest';
import { parseZpoolIostat } from '../../src/health/saved/parsers.js';
import { IostatParser } from '../../src/pools/parse/iostat.js';
import { IOSTAT, LIST } from './fixtures.js';

const HEADING = '  capacity operations bandwidth\npool alloc free read write read write\n';
const RULE = '----  -----\n';
const rows = (...names: string[]) => names.map((name) => `${name} 1G 2G 3 4 5K 6K\n`).join('');
const poolNames = (text: string) => parseZpoolIostat(text).samples.map(({ pools }) => pools.map(({ name }) => name));

describe('zpool iostat', () => {
  it('reads times, trees and sections', () => {
    const { samples, warnings } = parseZpoolIostat(IOSTAT);
    expect(warnings).toEqual([]);
    expect(samples.map(({ time }) => time)).toEqual(['1773457960', '1773457961', '1773457962']);
    expect(samples[2].pools[1]).toMatchObject({
      writeOps: 1280,
      writeBytes: 12.5 * 1024 ** 2,
      vdevs: [
        { name: 'mirror', vdevs: [{ name: 'c2t0d0', allocBytes: null }, { name: 'c2t1d0' }] },
        { name: 'c5t0d0', class: 'log' },
      ],
    });
  });

  it.each([
    ['a repeated pool', HEADING + RULE + rows('a', 'a'), [['a'], ['a']]],
    [
      'a rule, though a pool is imported',
      HEADING + rows('b', 'c') + RULE + rows('a', 'b'),
      [
        ['b', 'c'],
        ['a', 'b'],
      ],
    ],
    ['a heading', HEADING + rows('a', '  x') + RULE + HEADING + rows('b', '  x'), [['a'], ['b']]],
    ['a prompt', `${rows('a')}root@host:~# zpool iostat -H b\n${rows('b')}`, [['a'], ['b']]],
  ])('ends a sample at %s', (_, text, names) => expect(poolNames(text)).toEqual(names));

  it('takes a real pool called logs or cache for a pool', () => {
    expect(poolNames(HEADING + rows('cache', 'logs'))).toEqual([['cache', 'logs']]);
  });

  it('takes no device of -H -v for a pool, and no repeated mirror for a new sample', () => {
    const mirror = (disk: string) => `${rows('mirror')}${disk}\t-\t-\t1\t2\t3\t4\n`;
    const sample = `${rows('tank') + mirror('sda') + mirror('sdb')}\n${rows('c5t0d0')}`;
    const { samples } = parseZpoolIostat(sample + sample);
    expect(samples).toHaveLength(2);
    expect(samples[1].pools).toMatchObject([
      { vdevs: [{ vdevs: [{ name: 'sda' }] }, { vdevs: [{ name: 'sdb' }] }, { name: 'c5t0d0' }] },
    ]);
  });

  it('names latency and queue columns', () => {
    const text = `capacity operations bandwidth total_wait scrub syncq_read
pool alloc free read write read write read write wait pend activ
tank 1G 2G 3 4 5 6 250us 2ms - 7 1.5K\n`;
    expect(parseZpoolIostat(text).samples[0].pools[0].extra).toEqual({
      total_wait_read: 250_000,
      total_wait_write: 2_000_000,
      scrub_wait: null,
      syncq_read_pend: 7,
      syncq_read_activ: 1536,
    });
  });

  it('reads file names with blanks and accents', () => {
    const [pool] = parseZpoolIostat(HEADING + rows('tank', '  /my disks/1 2', '  /dépôt/a')).samples[0].pools;
    expect(pool.vdevs.map(({ name }) => name)).toEqual(['/my disks/1 2', '/dépôt/a']);
  });

  it('leaves out a last row that is cut inside a number', () => {
    const { samples, warnings } = parseZpoolIostat(IOSTAT.slice(0, IOSTAT.indexOf('12.5M') + 2));
    expect(samples[2].pools.map(({ name }) => name)).toEqual(['archive']);
    expect(warnings).toMatchObject([{ line: 36, message: 'the row is cut off' }]);
    expect(parseZpoolIostat(IOSTAT.slice(0, IOSTAT.indexOf('12.5M') + 5)).warnings).toEqual([]);
  });

  it('refuses another kind, and text with no sample, but not a host with no pools', () => {
    expect(() => parseZpoolIostat(LIST)).toThrow('it looks like `zpool list` output');
    expect(() => parseZpoolIostat('')).toThrow('it is empty');
    expect(parseZpoolIostat('no pools available\n')).toEqual({ samples: [], warnings: [] });
  });
});

describe('the incremental parser', () => {
  const messy = `\uFEFF\x1b[1mhost#\x1b[0m zpool iostat -v 1\n${IOSTAT}what?\n`.replaceAll('\n', '\r\n');

  it.each([
    ['clean', IOSTAT],
    ['messy', messy],
    ['carriage-return', IOSTAT.replaceAll('\n', '\r')],
  ])('gives the same result wherever %s text is cut', (_, text) => {
    const whole = JSON.stringify(parseZpoolIostat(text));
    expect(parseZpoolIostat(text).samples).toEqual(parseZpoolIostat(IOSTAT).samples);
    const cuts = Array.from(text, (_, at) => [text.slice(0, at), text.slice(at)]);
    for (const chunks of [...cuts, [...text]]) {
      const parser = new IostatParser();
      const samples = [...chunks.flatMap((chunk) => parser.push(chunk)), ...parser.end()];
      expect(JSON.stringify({ samples, warnings: parser.warnings })).toBe(whole);
    }
  });

  it('hands over a sample at the blank line of an old release', () => {
    expect(new IostatParser().push(`${HEADING + rows('a', '  x') + RULE}\n`)).toHaveLength(1);
  });

  it('settles a paused stream only when the sample is whole', () => {
    const parser = new IostatParser();
    parser.push(HEADING + rows('a', '  x') + RULE + rows('b', '  y') + RULE);
    expect(parser.settle()).toHaveLength(1);
    parser.push(HEADING + rows('a', '  x') + RULE);
    expect(parser.settle()).toEqual([]);
    parser.push(rows('b', '  y'));
    expect(parser.settle()).toEqual([]);
    parser.push(RULE);
    expect(parser.settle()).toMatchObject([{ pools: [{ name: 'a' }, { name: 'b' }] }]);
  });

  it('holds a bounded number of warnings, rows and characters', () => {
    const { warnings } = parseZpoolIostat(HEADING + 'what is this\n'.repeat(1500));
    expect(warnings).toHaveLength(1000);
    expect(warnings.at(-1).message).toContain('500 later ones');
    expect(parseZpoolIostat(rows('a') + rows('  x').repeat(100_000)).warnings[0].message).toContain('100000 rows');
    expect(() => new IostatParser().push(`${HEADING}${'x'.repeat(70_000)}`)).toThrow('line 3: the line is longer');
    expect(() => new IostatParser().push('what is this\n'.repeat(200))).toThrow('not `zpool iostat` output');
  });
});
