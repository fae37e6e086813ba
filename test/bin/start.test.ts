import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, it } from 'vitest';
import packageJson from '../../package.json' with { type: 'json' };
import { packagePath } from '../../src/files/package-path.js';
import { SMFGEN, SOLOPS } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

const MANIFEST = packagePath('manifests', 'jws.xml');
const SPEC = packagePath('manifests', 'jws.yaml');
const AS_TERMINAL = ['--require', packagePath('scripts', 'bench', 'pipes-as-terminal.cjs')];

function nodeAfter(preload: string, args: string[]) {
  const file = join(scratchFolder({ 'preload.cjs': preload }), 'preload.cjs');
  return execa(process.execPath, ['--require', file, ...args], { reject: false, input: '' });
}

/** The install matrix runs real old releases. */
function underNode(version: string, ...args: string[]) {
  return nodeAfter(`Object.defineProperty(process.versions, 'node', { value: '${version}' });`, args);
}

it.each([
  ['0.10.48', [SOLOPS, '--demo'], 1],
  ['18.20.8', [SMFGEN, '--help'], 1],
  ['20.9.0', [SOLOPS, '--version'], 1],
  ['20.18.3', [SOLOPS, '--demo', 'check'], 3],
])('refuses Node %s in one line', async (version, args, exitCode) => {
  const stderr = expect.stringMatching(/^solops needs Node 20\.19 or later, but .*$/);
  expect(await underNode(version, ...args)).toMatchObject({ exitCode, stdout: '', stderr });
});

it('refuses an old Node in JSON too, when that was asked for', async () => {
  const { stdout, stderr } = await underNode('18.20.8', SOLOPS, 'check', '--format', 'json');
  expect(stdout).toBe('');
  expect(JSON.parse(stderr)).toEqual({
    status: 'unknown',
    exitStatus: 3,
    error: { code: 'failed', message: expect.stringContaining('needs Node 20.19'), help: expect.any(String) },
  });
});

it.each([`${packageJson.engines.node.replace('>=', '')}.0`, '22.0.0', '100.0.0'])(
  'accepts Node %s',
  async (version) => {
    expect(await underNode(version, SOLOPS, '--version')).toMatchObject({ exitCode: 0, stdout: packageJson.version });
  },
);

it('runs a command though the compile cache fails', async () => {
  const preload = `require('node:module').enableCompileCache = (folder) => { console.error(folder); throw new Error(); };`;
  expect(await nodeAfter(preload, [SOLOPS, '--version'])).toMatchObject({
    exitCode: 0,
    stdout: packageJson.version,
    stderr: join(process.env.XDG_CACHE_HOME, 'solops'),
  });
});

it.each([
  ['validate', [SOLOPS, 'validate', MANIFEST]],
  ['smfgen', [SMFGEN, SPEC]],
  ['the dashboard', [...AS_TERMINAL, SOLOPS, '--demo']],
])('has %s name the remedy when WebAssembly cannot reserve its memory', async (_, args) => {
  const preload = `WebAssembly.Memory = class { constructor() { throw new RangeError('could not allocate memory'); } };`;
  const stderr = expect.stringMatching(/^\w+: cannot reserve the address space.*\n.*ulimit -v.*$/);
  expect(await nodeAfter(preload, args)).toMatchObject({ exitCode: 1, stdout: '', stderr });
});

const PRINT_LOADED = `process.on('exit', () => console.error(JSON.stringify(Object.keys(require.cache))));`;
/** Text that only this code has. */
const MARKS = {
  ink: 'ink-root',
  execa: 'ExecaError',
  libxml2: 'xmlCtxtValidateDtd',
  xmlbuilder2: 'XMLBuilderImpl',
  yaml: 'YAMLParseError',
  zod: 'ZodError',
  "zod's locales": 'Entrada inv',
  'the manifest reader': 'function readBundle(',
  'the parsers': 'function parseSvcsLong(',
};

it.each([
  ['--help', [SOLOPS, '--help'], []],
  ['validate', [SOLOPS, 'validate', MANIFEST], ['libxml2', 'the manifest reader']],
  [
    'smfgen with flags',
    [SMFGEN, '-i', 'web', '-l', 'Web', '-s', '/opt/web'],
    ['libxml2', 'xmlbuilder2', 'the manifest reader'],
  ],
  ['smfgen with a spec', [SMFGEN, SPEC], ['libxml2', 'xmlbuilder2', 'yaml', 'zod', 'the manifest reader']],
  ["the demo's Overview", [...AS_TERMINAL, SOLOPS, '--demo'], ['ink', 'the parsers']],
])('loads only the code that %s uses', async (_, args, expected) => {
  const { stderr, exitCode } = await nodeAfter(PRINT_LOADED, args);
  const files = JSON.parse(stderr.split('\n').at(-1));
  const code = files.map((file) => readFileSync(file, 'utf8')).join('');
  expect(exitCode).toBe(0);
  expect(Object.keys(MARKS).filter((name) => code.includes(MARKS[name]))).toEqual(expected);
});

it('ships no compiled code, and sets no V8 flag', () => {
  const files = readdirSync(packagePath('dist'), { recursive: true, encoding: 'utf8' });
  const scripts = files.filter((file) => /\.c?js$/.test(file));
  expect(scripts).toContain('solops.cjs');
  const usesV8 = (file) => /setFlagsFromString|cachedData/.test(readFileSync(packagePath('dist', file), 'utf8'));
  expect(scripts.filter(usesV8)).toEqual([]);
});

it('lists what it bundles for a scanner, at the versions of the lock file', () => {
  const read = (...path: string[]) => JSON.parse(readFileSync(packagePath(...path), 'utf8'));
  const { bomFormat, components } = read('dist', 'bom.cdx.json');
  const locked = Object.entries(read('package-lock.json').packages).map(
    ([folder, { version }]) => `pkg:npm/${folder.split('node_modules/').at(-1).replace('@', '%40')}@${version}`,
  );
  const names = components.map(({ name }) => name);
  expect(bomFormat).toBe('CycloneDX');
  expect(locked).toEqual(expect.arrayContaining(components.map(({ purl }) => purl)));
  expect(names).toEqual(expect.arrayContaining(['ink', 'yoga-layout', 'execa', '@oozcitak/dom', 'libxml2-wasm']));
  expect(names).not.toContain('vitest');
});
