import { once } from 'node:events';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { parseZpoolIostat } from '../../src/pools/parse/iostat.js';
import { IOSTAT, STATUS } from '../pools/fixtures.js';
import { SOLOPS, solops } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

// Many times the size of one read.
const LONG_LOG = IOSTAT.repeat(200);
const cwd = scratchFolder({
  'status.txt': STATUS.replace('\tlogs', '\tstray \x07 line\n\tlogs'),
  'iostat.log': LONG_LOG,
});
const LONG_LOG_SAMPLES = parseZpoolIostat(LONG_LOG).samples.map((sample, index) => ({
  ...sample,
  timeIso: `2026-03-14T03:12:4${index % 3}Z`,
}));
const linesOf = (stdout: string) => stdout.split('\n').map((line) => JSON.parse(line));

describe.concurrent('solops parse', () => {
  it('prints JSON, and warns on stderr by file and line', async () => {
    const { stdout, stderr, exitCode } = await solops(['parse', 'auto', 'status.txt'], { cwd });
    expect(JSON.parse(stdout)).toMatchObject({ kind: 'zpool-status', warnings: [{ line: 13 }] });
    expect(stderr).toBe('status.txt:13: warning: line not understood: stray \\x07 line');
    expect(exitCode).toBe(0);
  });

  it('prints one record a line', async () => {
    const { stdout } = await solops(['parse', 'zpool-status', '--format', 'jsonl'], { input: STATUS });
    expect(linesOf(stdout).map(({ name }) => name)).toEqual(['archive', 'work']);
  });

  it.each([
    [
      ['zpool-iostat', 'status.txt'],
      1,
      'status.txt:1: this is not `zpool iostat` output: it looks like `zpool status`',
    ],
    [['svcs', 'absent.txt'], 1, 'absent.txt: cannot read it: no such file'],
    [['auto'], 1, '<stdin>: cannot tell which command printed this: it is empty'],
    [['zpool'], 2, 'zpool-status, zpool-list'],
  ])('prints nothing but the reason for %j', async (args, exitCode, reason) => {
    const result = await solops(['parse', ...args], { cwd });
    expect(result).toMatchObject({ exitCode, stdout: '', stderr: expect.stringContaining(reason) });
  });

  it('streams every sample of a long log into one document', async () => {
    const { stdout } = await solops(['parse', 'zpool-iostat', join(cwd, 'iostat.log')]);
    expect(stdout.split('\n')).toHaveLength(600 + 2);
    expect(JSON.parse(stdout)).toEqual({ kind: 'zpool-iostat', samples: LONG_LOG_SAMPLES, warnings: [] });
  });

  it('prints a whole document when there is no sample', async () => {
    const { stdout } = await solops(['parse', 'zpool-iostat'], { input: 'no pools available\n' });
    expect(JSON.parse(stdout)).toEqual({ kind: 'zpool-iostat', samples: [], warnings: [] });
  });

  it('detects and streams UTF-16 from standard input', async () => {
    const input = Buffer.from(`\uFEFF${LONG_LOG}`, 'utf16le');
    const { stdout } = await solops(['parse', 'auto', '--format', 'jsonl'], { input });
    expect(linesOf(stdout)).toEqual(LONG_LOG_SAMPLES);
  });

  it('prints samples before its input ends, and ends quietly when its reader goes', async () => {
    const child = execa(process.execPath, [SOLOPS, 'parse', 'auto', '--format', 'jsonl'], { reject: false });
    child.stdin.write(IOSTAT);
    const [first] = await once(child.stdout, 'data');
    expect(String(first)).toMatch(/^\{"time":"1773457960"/);
    child.stdout.destroy();
    child.stdin.end(IOSTAT);
    expect(await child).toMatchObject({ exitCode: 0, stderr: '' });
  });
});
