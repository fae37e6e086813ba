import { chmodSync } from 'node:fs';
import { type BuildOptions, build } from 'esbuild';
import { libxml2Plugin } from './libxml2-plugin.js';
import { patchInk } from './patch-ink.js';
import { quickStartPlugin } from './quick-start/plugin.js';

// Bundled CommonJS dependencies still call require() for Node's own modules.
const REQUIRE_SHIM =
  "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);";

export const BUNDLE_OPTIONS = {
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  banner: { js: REQUIRE_SHIM },
  // React's development build keeps performance entries until the heap runs out.
  define: { 'process.env.NODE_ENV': '"production"' },
  logLevel: 'warning',
} satisfies BuildOptions;

/** Returns the source files that went into the bundle. */
export async function bundle(): Promise<string[]> {
  const { metafile } = await build({
    ...BUNDLE_OPTIONS,
    metafile: true,
    entryPoints: { solops: 'src/bin/solops.ts', smfgen: 'src/bin/smfgen.ts', index: 'src/index.ts' },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    splitting: true,
    plugins: [patchInk(), libxml2Plugin, quickStartPlugin],
  });
  chmodSync('dist/solops.js', 0o755);
  chmodSync('dist/smfgen.js', 0o755);
  return Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
}
