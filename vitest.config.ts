import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { defineConfig, type Plugin } from 'vitest/config';
import { MODULE_OPTIONS } from './scripts/build/bundle.js';
import { patchInk } from './scripts/build/patch-ink.js';

/** Gives the tests Ink as the build bundles it, so that they draw with the renderer that ships. */
function shippedInk(): Plugin {
  const outfile = resolve('node_modules/.cache/solops/ink.mjs');
  let bundling: Promise<unknown> | undefined;
  return {
    name: 'shipped-ink',
    enforce: 'pre',
    async resolveId(source) {
      if (source !== 'ink') return undefined;
      bundling ??= build({
        ...MODULE_OPTIONS,
        entryPoints: ['ink'],
        outfile,
        external: ['react'],
        plugins: [patchInk()],
      });
      await bundling;
      return outfile;
    },
  };
}

const testFiles = readdirSync('test', { recursive: true, encoding: 'utf8' })
  .filter((file) => /\.test\.tsx?$/.test(file))
  .map((file) => `test/${file}`);
const filesThatMock = testFiles.filter((file) => readFileSync(file, 'utf8').includes('vi.mock('));

export default defineConfig({
  plugins: [shippedInk()],
  oxc: { jsx: { development: false } },
  test: {
    globalSetup: ['test/support/build-stand-ins.ts'],
    setupFiles: ['test/support/setup.ts'],
    // React's production build is the one that ships.
    env: { NODE_ENV: 'production' },
    // Generous, because many tests start real programs; none of them measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // More than the cores of a small machine, since many tests mostly wait for a program or a deadline.
    maxWorkers: 4,
    restoreMocks: true,
    unstubEnvs: true,
    // Loading the source takes longer than most files' tests, so files share it unless they replace a module.
    projects: [
      {
        extends: true,
        test: { name: 'shared', include: ['test/**/*.test.{ts,tsx}'], exclude: filesThatMock, isolate: false },
      },
      { extends: true, test: { name: 'isolated', include: filesThatMock } },
    ],
  },
});
