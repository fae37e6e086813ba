import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { packagePath } from '../../src/files/package-path.js';
import { DOCTYPE, dependency, METHODS, manifest } from '../manifest/validate/manifests.js';
import { solops } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

const BAD = manifest({ before: `\t${dependency('svc:/a', { grouping: 'requires_all' })}` });
const UNTYPED = manifest().replace(`${DOCTYPE}\n`, '');
const cwd = scratchFolder({
  'good.xml': manifest(),
  'bad, 100%.xml': BAD,
  'warns.xml': manifest({ methods: METHODS.replace(':kill', 'kill -9') }),
  'periodic.xml': manifest({ methods: '<periodic_method period="60" exec="/opt/web/sweep"/>' }),
  'escape.xml': manifest({ name: 'a\u009b2J\u202e' }),
  'tree/deep/web.xml': manifest(),
  'tree/pom.xml': '<project/>',
  'tree/node_modules/bad.xml': BAD,
  'empty/notes.txt': '',
  'strict.dtd': readFileSync(packagePath('dtd', 'illumos.dtd'), 'utf8').replace('single_instance?', 'single_instance'),
});
const validate = (args: string[], options = {}) => solops(['validate', ...args], { cwd, ...options });

it('is quiet on stdout about a valid file', async () => {
  expect(await validate(['good.xml'])).toMatchObject({ exitCode: 0, stdout: '', stderr: '1 file valid for illumos' });
});

it('shows the place, the line with a caret, the rule and what to do', async () => {
  const { exitCode, stdout } = await validate(['-'], { input: BAD });
  const [heading, source, caret, help] = stdout.split('\n');
  expect(heading).toBe(
    '<stdin>:6:37: error: `requires_all` is not a valid `grouping` for `dependency` [attribute-value]',
  );
  expect(caret.indexOf('^')).toBe(source.indexOf('requires_all'));
  expect(help).toContain('Did you mean `require_all`?');
  expect(exitCode).toBe(1);
});

it('puts the caret under its column after wide characters', async () => {
  const { stdout } = await validate(['-'], { input: BAD.replace('\t', '<!--\u65e5\u672c-->') });
  const [, source, caret] = stdout.split('\n');
  expect(caret.indexOf('^')).toBe(source.indexOf('requires_all') + 2);
});

it('keeps control characters from the terminal', async () => {
  expect((await validate(['escape.xml'])).stdout).toMatch(/^[^\u009b\u202e]+\\x9b2J\\u202e[^\u009b\u202e]+$/);
});

it('searches folders, and reports what it could not check beside the rest', async () => {
  const { exitCode, stdout } = await validate(['--format', 'json', 'tree', 'empty', 'absent.xml']);
  expect(JSON.parse(stdout).files).toMatchObject([
    { path: 'tree/deep/web.xml', valid: true, diagnostics: [] },
    { path: 'empty', valid: false, diagnostics: [{ rule: 'unreadable', line: 1 }] },
    { path: 'absent.xml', valid: false, diagnostics: [{ message: 'cannot read it: no such file or folder' }] },
  ]);
  expect(exitCode).toBe(1);
});

it('writes GitHub annotations and SARIF, with the path escaped for each', async () => {
  expect((await validate(['--format', 'github', 'bad, 100%.xml'])).stdout).toMatch(
    /^::error file=bad%2C 100%25\.xml,line=6,col=37,title=attribute-value::.*%0ADid you mean.*$/,
  );
  const [run] = JSON.parse((await validate(['--format', 'sarif', 'bad, 100%.xml'])).stdout).runs;
  expect(run.tool.driver.rules[run.results[0].ruleIndex].id).toBe('attribute-value');
  expect(run.results[0].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: 'bad%2C%20100%25.xml' },
    region: { startLine: 6, startColumn: 37 },
  });
});

it.each([
  [['warns.xml'], 0],
  [['--strict', 'warns.xml'], 1],
  [['--strict', '--ignore', 'no-instance,kill-without-colon', 'warns.xml'], 0],
  [['--ignore', 'kill', 'warns.xml'], 2],
  [['periodic.xml'], 1],
  [['--demo', 'periodic.xml'], 0],
  [['--demo', '--platform', 'solaris10', 'periodic.xml'], 1],
  [['--fix', '--read-only', 'good.xml'], 2],
])('%j exits %i', async (args, status) => {
  expect((await validate(args)).exitCode).toBe(status);
});

it('takes its options before the command too', async () => {
  const { stdout } = await solops(['--demo', '--json', 'validate', 'periodic.xml'], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ platform: 'solaris11', files: [{ valid: true }] });
});

it('goes by the DTD that it is given', async () => {
  expect((await validate(['--dtd', 'strict.dtd', 'good.xml'])).stdout).toContain('`service` needs `single_instance`');
  expect(await validate(['--dtd', 'good.xml', 'good.xml'])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/^solops: good.xml:\d: this is not a DTD/),
  });
});

it('fixes a file in place, unless it is a dry run', async () => {
  const path = join(scratchFolder({ 'web.xml': UNTYPED }), 'web.xml');
  expect(await validate(['--fix', '--dry-run', path])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining(`+${DOCTYPE}`),
  });
  expect(readFileSync(path, 'utf8')).toBe(UNTYPED);
  expect((await validate(['--fix', path])).exitCode).toBe(0);
  expect(readFileSync(path, 'utf8')).toBe(manifest());
});

it('fixes standard input onto standard output, with nothing else there', async () => {
  const { stdout, stderr } = await validate(['--fix', '-'], {
    input: BAD.replace(`${DOCTYPE}\n`, ''),
    stripFinalNewline: false,
  });
  expect(stdout).toBe(BAD);
  expect(stderr).toContain('[attribute-value]');
});
