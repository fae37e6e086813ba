// Installs what is missing, then builds. Plain JavaScript, since it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

if (
  modifiedAt('node_modules/.package-lock.json') < modifiedAt('package-lock.json') ||
  !modifiedAt('node_modules/tsx')
) {
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}
if (!process.argv.includes('--if-stale') || isStale()) {
  run(process.execPath, ['--import', 'tsx', 'scripts/build/main.ts']);
}

function isStale() {
  const builtAt = modifiedAt('dist/.built');
  const folders = ['src', 'scripts', 'dtd'].filter((folder) => existsSync(join(root, folder)));
  const sources = folders.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)),
  );
  return [...sources, 'package.json', 'package-lock.json'].some((file) => modifiedAt(file) > builtAt);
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
