import { expect, it } from 'vitest';
import { loadManifests } from '../../src/manifest/load.js';
import { dependency, manifest } from '../manifest/validate/manifests.js';
import { solops } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

const GOOD = 'name: site/web\nstart: /opt/web/run\n';
const BAD = `${GOOD}properties:\n  config/port: {type: count, value: eighty}\n`;
const cwd = scratchFolder({
  'good.yaml': GOOD,
  'bad.yaml': BAD,
  'heir.yaml': 'extends: bad.yaml\n',
  'broken.yaml': `${GOOD}user: [a\n`,
  'misspelt.yml': `${GOOD}usr: web\n`,
  'periodic.yaml': 'platform: solaris11\nname: site/tidy\nperiodic: {period: 60, exec: /opt/tidy}\n',
  'variable.yaml': 'vars: {program: null}\nname: site/web\nstart: ${program}\n',
  'npm.json': '{"ident": "a", "label": "A",\n "start": "node a.js"}',
  'needs-db.yaml': `${GOOD}requires: svc:/site/db\n`,
  'db.xml': manifest({ name: 'site/db', before: dependency('svc:/site/web') }),
});
const validate = (args: string[], options = {}) => solops(['validate', ...args], { cwd, ...options });

it('reports at the lines of each spec, and goes on after a bad one', async () => {
  const names = ['good.yaml', 'bad.yaml', 'heir.yaml', 'broken.yaml', 'misspelt.yml', 'npm.json', 'absent.yaml'];
  const { stdout, exitCode } = await validate(['--json', ...names]);
  expect(exitCode).toBe(1);
  expect(JSON.parse(stdout).files).toMatchObject([
    { valid: true, diagnostics: [] },
    { valid: false, diagnostics: [{ rule: 'value', line: 4, column: 30 }] },
    { valid: false, diagnostics: [{ rule: 'value', line: 4, file: 'bad.yaml' }] },
    { valid: false, diagnostics: [{ rule: 'spec', line: 4 }] },
    { valid: false, diagnostics: [{ rule: 'spec', line: 3, help: 'Did you mean `user`?' }] },
    { valid: true, diagnostics: [{ rule: 'program-path', line: 2 }] },
    { valid: false, diagnostics: [{ rule: 'unreadable' }] },
  ]);
});

it.each([
  ['text', /^misspelt.yml:3:1: error: unknown key `usr` \[spec\]\n {2}3 \| usr: web/],
  ['github', /^::error file=misspelt.yml,line=3,col=1,title=spec::/],
  ['sarif', /"ruleId": "spec",\s+"ruleIndex": \d.*"startLine": 3/s],
])('writes %s', async (format, expected) => {
  expect((await validate(['--format', format, 'misspelt.yml'])).stdout).toMatch(expected);
});

it("goes by the spec's platform unless it is given one", async () => {
  expect(await validate(['periodic.yaml'])).toMatchObject({ exitCode: 0, stderr: '1 file valid for Solaris 11' });
  expect((await validate(['--platform', 'illumos', 'periodic.yaml'])).exitCode).toBe(1);
});

it('takes --set and --ignore, and finds a cycle through a spec and XML', async () => {
  const { stderr } = await validate(['variable.yaml', '--set', 'program=node', '--ignore', 'program-path']);
  expect(stderr).toBe('1 file valid for illumos (1 silenced)');
  expect((await validate(['db.xml', 'needs-db.yaml'])).stdout).toMatch(/^needs-db.yaml:3:1: .*dependency-cycle/);
});

it('gives XML back as it came, and the XML of a spec only when that is valid', async () => {
  const xml = Buffer.from(manifest({ name: 'not valid' }));
  const utf16 = Buffer.from(`\ufeff# A comment\r\n${GOOD}`, 'utf16le');
  const loaded = await loadManifests([{ source: xml }, { source: utf16 }, { source: BAD }, { source: 'some words' }]);
  expect(loaded.map(({ kind, report }) => `${kind} ${report.valid}`)).toEqual([
    'xml false',
    'spec true',
    'spec false',
    'xml false',
  ]);
  expect(loaded.slice(0, 3).map(({ source }) => source)).toEqual([
    xml,
    expect.stringContaining('exec="/opt/web/run"'),
    undefined,
  ]);
});
