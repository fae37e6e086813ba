import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { packagePath } from '../../../src/files/package-path.js';
import { meaningOf } from '../../manifest/generate/meaning.js';
import { smfgen } from '../../support/cli.js';
import { scratchFolder } from '../../support/scratch.js';

const SHORT = 'name: site/a\nstart: /bin/a\n';

it('writes a file, passes --check, and shows the drift once either side changes', async () => {
  const cwd = scratchFolder({ 'a.yaml': 'name: site/a\nstart: /bin/a ${port}\n' });
  const run = (port: number, ...args: string[]) => smfgen(['a.yaml', '--set', `port=${port}`, ...args], { cwd });
  expect(await run(80, '-o', 'a.xml')).toMatchObject({ exitCode: 0, stdout: '', stderr: '' });
  writeFileSync(join(cwd, 'a.xml'), readFileSync(join(cwd, 'a.xml'), 'utf8').replaceAll('\n', '\r\n'));
  expect(await run(80, '--check', 'a.xml')).toMatchObject({ exitCode: 0, stdout: '', stderr: '' });

  const drift = await run(81, '--check', 'a.xml');
  expect(drift).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('a.xml has drifted') });
  expect(drift.stdout).toMatch(/^-.*\/bin\/a 80.*\n\+.*\/bin\/a 81/m);
});

it("shows the validator's error at the line of the base that caused it, and leaves the output alone", async () => {
  const cwd = scratchFolder({
    'a.yaml': `extends: base.yaml\n${SHORT}`,
    'base.yaml': 'environment:\n  SMF_X: 1\n',
    'a.xml': 'old',
  });
  const { exitCode, stderr } = await smfgen(['a.yaml', '-o', 'a.xml'], { cwd });
  expect(exitCode).toBe(1);
  expect(stderr).toMatch(/^base\.yaml:2:3: error: .*\n {2}2 \| {3}SMF_X: 1\n {4}\| {3}\^/);
  expect(readFileSync(join(cwd, 'a.xml'), 'utf8')).toBe('old');
  expect(readdirSync(cwd)).toHaveLength(3);
});

it('follows --platform', async () => {
  const input = 'name: site/a\nperiodic: {period: 60, exec: /bin/a}';
  expect(await smfgen([], { input })).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('Solaris 11') });
  expect((await smfgen(['--platform', 'solaris11'], { input })).stdout).toContain('<periodic_method period="60"');
});

it.each(['every-element.xml', 'solaris11.xml'])('pipes --from %s back into the same manifest', async (name) => {
  const path = packagePath('test', 'fixtures', 'smfgen', name);
  const { stdout: input } = await smfgen(['--from', path]);
  expect(meaningOf((await smfgen([], { input })).stdout)).toEqual(meaningOf(readFileSync(path)));
});

it('writes an include', async () => {
  const { stdout } = await smfgen([], { input: 'kind: profile\nservices: [{include: /etc/svc/profile/a.xml}]' });
  expect(stdout).toContain('<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="/etc/svc/profile/a.xml"/>');
});

it('lists what a unit loses, on standard error and in the spec', async () => {
  const { stdout, stderr } = await smfgen(['--from', 'shop.service'], {
    cwd: packagePath('test', 'fixtures', 'smfgen'),
  });
  expect(stderr).toContain('shop.service:26: PrivateTmp= has no SMF meaning');
  expect(stdout).toContain('#   line 26: PrivateTmp= has no SMF meaning');
  expect(await smfgen([], { input: stdout })).toMatchObject({ exitCode: 0, stderr: '' });
});

it('turns the JSON of npm smfgen into a spec of the same manifest', async () => {
  const input = '{"ident": "a", "label": "A", "start": "/bin/a", "user": "u"}';
  const [direct, spec] = await Promise.all([smfgen([], { input }), smfgen(['--from', '-'], { input })]);
  expect((await smfgen([], { input: spec.stdout })).stdout).toBe(direct.stdout);
});

it.each([
  [['a.yaml', '-o', './a.yaml'], 2, /would be overwritten/],
  [['-i', 'a', '-l', 'A', '-s', '/bin/a', 'argument'], 2, /Quote a command/],
  [['-s', 'service-name=site/a', '-s', 'start-method=/a'], 2, /--svcbundle/],
  [['--from', 'a.yaml', '--set', 'a=b'], 2, /--set needs a spec/],
  [['--from', 'a.yaml'], 1, /not a manifest, a systemd unit/],
  [['--svcbundle', 'service-name'], 2, /takes name=value/],
  [['a.yaml', '--check', 'none.xml'], 1, /none\.xml: cannot read it/],
  [['a.yaml', '-o', 'none/a.xml'], 1, /cannot write it/],
  [['-l', 'A', '-s', '/a'], 1, /--ident: error: .*missing/],
])('refuses %j', async (args, exitCode, message) => {
  const result = await smfgen(args, { cwd: scratchFolder({ 'a.yaml': SHORT }) });
  expect(result).toMatchObject({ exitCode, stdout: '', stderr: expect.stringMatching(message) });
});
