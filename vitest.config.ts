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

export default defineConfig({
  plugins: [shippedInk()],
  oxc: { jsx: { development: false } },
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    globalSetup: ['test/support/build-stand-ins.ts'],
    setupFiles: ['test/support/setup.ts'],
    // React's production build is the one that ships.
    env: { NODE_ENV: 'production' },
    // Generous, because many tests start real programs; none of them measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
});
