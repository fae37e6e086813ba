// Installs what is missing, then builds. Plain JavaScript, since it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, statSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

if (!isInstalled()) {
  // Under `npm install -g` of a git URL, npm's own settings would send this install to the global folder too.
  const here = ['--global=false', '--location=project', `--prefix=${root}`, '--dry-run=false'];
  run('npm', ['ci', ...here, '--include=dev', '--include=optional', '--ignore-scripts', '--no-audit', '--no-fund']);
}
if (!process.argv.includes('--if-stale') || isStale()) {
  run(process.execPath, ['--import', 'tsx', 'scripts/build/main.ts']);
}

unlinkTemporaryClone();

/**
 * For `npm install -g` of a git URL, npm first links its temporary clone into the global folder, then unpacks through
 * that link and deletes the clone, which leaves nothing. This puts back the empty folder that it meant to unpack into.
 */
function unlinkTemporaryClone() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isStillLinking } = process.env;
  if (!prefix || isStillLinking || !/_cacache\/tmp\/git-clone/.test(root)) return;
  const installed = join(prefix, 'lib', 'node_modules', readJson('package.json').name);
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync(root)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

function isInstalled() {
  const { packages } = readJson('package-lock.json');
  return Object.keys(readJson('package.json').devDependencies).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    return existsSync(join(root, manifest)) && readJson(manifest).version === packages[`node_modules/${name}`]?.version;
  });
}

function isStale() {
  const builtAt = modifiedAt('dist/.built');
  const sources = ['src', 'scripts', 'dtd'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)),
  );
  return [...sources, 'package.json', 'package-lock.json'].some((file) => modifiedAt(file) > builtAt);
}

/** @param {string} path */
function readJson(path) {
  return JSON.parse(readFileSync(join(root, path), 'utf8'));
}

/** @param {string} path */
function modifiedAt(path) {
  return statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/**
 * @param {string} program
 * @param {string[]} args
 */
function run(program, args) {
  // Progress goes to stderr, so that `npm start --silent -- ARGS` prints only results.
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: ['ignore', 2, 2] });
  if (error) console.error(`cannot run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}
