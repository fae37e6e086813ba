import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, it } from 'vitest';
import packageJson from '../../package.json' with { type: 'json' };
import { packagePath } from '../../src/files/package-path.js';
import { SMFGEN, SOLOPS } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

const MANIFEST = packagePath('manifests', 'jws.xml');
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
  const { stdout } = await underNode('18.20.8', SOLOPS, 'check', '--format', 'json');
  expect(JSON.parse(stdout)).toEqual({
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
  ['smfgen', [SMFGEN, packagePath('manifests', 'jws.yaml')]],
  ['the dashboard', [...AS_TERMINAL, SOLOPS, '--demo']],
])('has %s name the remedy when WebAssembly cannot reserve its memory', async (_, args) => {
  const preload = `WebAssembly.Memory = class { constructor() { throw new RangeError('could not allocate memory'); } };`;
  const stderr = expect.stringMatching(/^\w+: cannot reserve the address space.*\n.*ulimit -v.*$/);
  expect(await nodeAfter(preload, args)).toMatchObject({ exitCode: 1, stdout: '', stderr });
});

it('reads the code of a library only for a command that uses it', async () => {
  const preload = `process.on('exit', () => console.error(JSON.stringify(Object.keys(require.cache))));`;
  const marks = { ink: 'ink-root', execa: 'ExecaError', libxml2: 'xmlCtxtValidateDtd', zod: 'ZodError' };
  const loadedBy = async (...args: string[]) => {
    const { stderr } = await nodeAfter(preload, args);
    const files = JSON.parse(stderr.split('\n').at(-1));
    const code = files.map((file) => readFileSync(file, 'utf8')).join('');
    return Object.keys(marks).filter((name) => code.includes(marks[name]));
  };
  expect(await loadedBy(SOLOPS, '--help')).toEqual([]);
  expect(await loadedBy(SOLOPS, 'validate', MANIFEST)).toEqual(['libxml2']);
  expect(await loadedBy(...AS_TERMINAL, SOLOPS, '--demo')).toContain('ink');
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
