import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { execa } from 'execa';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../../src/files/package-path.js';
import { tritonToSpec } from '../../../src/manifest/convert/triton/to-spec.js';
import { renderSpec } from '../../../src/manifest/generate/render.js';
import { validateManifest } from '../../../src/manifest/validate/validate.js';
import { smfgen } from '../../support/cli.js';
import { meaningOf } from '../generate/meaning.js';

const require = createRequire(import.meta.url);
const ORIGINAL = require.resolve('triton-smfgen');
const BASIC = ['-i', 'web', '-l', 'Web', '-s', '/bin/web'];

const original = (args: string[], input = '') => execa(process.execPath, [ORIGINAL, ...args], { input, reject: false });

function originalXml(config: object) {
  let xml = '';
  require(ORIGINAL)({ write: (text: string) => (xml += text) }, config);
  return xml;
}

it('compares with npm smfgen 1.2.0, whose command is not on the PATH of npm scripts', () => {
  expect(require('triton-smfgen/package.json')).toMatchObject({ name: 'smfgen', version: '1.2.0' });
  expect(existsSync(packagePath('node_modules', '.bin', 'smfgen'))).toBe(false);
});

describe('the same manifest as npm smfgen', () => {
  it.each([
    [BASIC],
    [[...BASIC, '-c', 'site/www', '-S', '/bin/stop', '-r', ':kill -HUP', '-t', '45s', '-D', 'svc:/a', '-Dsvc:/b:c']],
    [
      [
        ...BASIC,
        '-d/var/www',
        '-u',
        'nobody',
        '-g',
        'other',
        '-p',
        'basic',
        '-pnet_privaddr',
        '-eA=1=2',
        '-eB=',
        '-eA=3',
      ],
    ],
    [['--ident=a', '--ident', 'b', '--label', '<A> & "B" &amp;', '--start', '-x ${HOME}', '--timeout=0', '--user', '']],
  ])('from the flags %j', async (args) => {
    const [ours, theirs] = await Promise.all([smfgen(args), original(args)]);
    expect([ours.exitCode, theirs.exitCode]).toEqual([0, 0]);
    expect(meaningOf(ours.stdout)).toEqual(meaningOf(theirs.stdout));
  });

  it('from JSON on standard input, with a warning for a key that both ignore', async () => {
    const input = '{"ident": "a", "label": "A", "exec": "/bin/a %m",\n"usr": "x", "stop": {"timeout": 120}}';
    const [ours, theirs] = await Promise.all([smfgen([], { input }), original([], input)]);
    expect(meaningOf(ours.stdout)).toEqual(meaningOf(theirs.stdout));
    expect(ours.stderr).toMatch(/<stdin>:2:1: warning: `usr` is ignored.*Did you mean `user`/s);
  });

  it('for any config, unless that manifest is invalid, when there is none', async () => {
    const mostly = (usual: string[], odd: string[]) =>
      fc.oneof({ arbitrary: fc.constantFrom(...usual), weight: 12 }, fc.constantFrom(...odd));
    const text = fc.string({ maxLength: 12 });
    const context = {
      exec: text,
      timeout: fc.oneof({ arbitrary: fc.nat(), weight: 12 }, fc.constantFrom(-1, 1.5)),
      user: mostly(['root', 'www'], ['']),
      group: mostly(['other'], ['']),
      privileges: fc.subarray(['basic', 'net_privaddr']),
      working_directory: text,
      environment: fc.dictionary(mostly(['A', 'B', '7'], ['SMF_X', '', 'a=b']), fc.oneof(text, fc.nat(), fc.boolean())),
    };
    const method = fc.oneof(text, fc.record(context, { requiredKeys: [] }));
    const config = fc.record(
      {
        ...context,
        ident: mostly(['web', 'a-b', 'org.x,y'], ['my.app', '9', '']),
        label: mostly(['Web', 'a & <b>', 'é'], ['']),
        category: mostly(['site', 'aa/bb', ''], ['x', 'a b']),
        dependencies: fc.array(mostly(['svc:/site/a', 'network/b:c'], ['file:///a', '/a', 'a b']), { maxLength: 3 }),
        enabled: fc.boolean(),
        start: method,
        stop: method,
        refresh: method,
      },
      { requiredKeys: ['ident', 'label', 'exec', 'user'] },
    );
    const outcomes = { written: 0, refused: 0 };
    const agrees = fc.asyncProperty(config, async (generated) => {
      const input = JSON.parse(JSON.stringify(generated));
      const theirs = originalXml(input);
      const { spec } = tritonToSpec(input);
      const ours = spec && (await renderSpec(spec)).xml;
      outcomes[ours ? 'written' : 'refused'] += 1;
      if (ours) expect(meaningOf(ours)).toEqual(meaningOf(theirs));
      expect(ours !== undefined).toBe((await validateManifest(theirs)).valid);
    });
    await fc.assert(agrees, { seed: 3, numRuns: 400 });
    expect(Math.min(outcomes.written, outcomes.refused)).toBeGreaterThan(50);
  });
});

describe('where npm smfgen writes a manifest that svccfg refuses', () => {
  it.each([
    [['-i', 'my.app'], /--ident: error: .*my\.app/],
    [['-c', 'a b'], /--category: error: /],
    [['-g', 'other'], /--group: error: `group` needs `user`/],
    [['-p', 'basic'], /--privilege: error: `privileges` needs `user`/],
    [['-e', 'SMF_X=1'], /--env: error: .*SMF_/],
    [['-D', 'pkg:/a'], /--dependency: error: .*pkg:\/a/],
    [['-l', ''], /--label: error: /],
  ])('%j says why, once, and writes nothing', async (extra, reason) => {
    const [ours, theirs] = await Promise.all([smfgen([...BASIC, ...extra]), original([...BASIC, ...extra])]);
    expect(theirs.exitCode).toBe(0);
    expect(ours).toMatchObject({ exitCode: 1, stdout: '', stderr: expect.stringMatching(reason) });
    expect(ours.stderr.match(/error:/g)).toHaveLength(1);
  });

  it.each([
    ['{"ident": "a", "label": "A",\n"start": {"exec": "/a",\n"environment": {"SMF_A": "1"}}}', /<stdin>:3:17: error/],
    ['{"ident": "a", "label": "A", "start": "/a",\n"dependencies": ["svc:/a",\n"b c"]}', /<stdin>:3:1: error/],
    ['{"ident": "a", "label": "A", "start": "/a",\n"environment": {}}', /<stdin>:2:1: error: .*empty environment/],
    ['{"ident": "a", "start": null}', /`start` must be a string or an object/],
    ['{"ident": "a",\n"label": "A",}', /<stdin>:2: this is not valid JSON/],
  ])('%j is refused at its own line', async (input, reason) => {
    expect(await smfgen([], { input })).toMatchObject({
      exitCode: 1,
      stdout: '',
      stderr: expect.stringMatching(reason),
    });
  });
});
