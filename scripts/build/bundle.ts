import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { type BuildOptions, build, type Metafile, type Plugin } from 'esbuild';
import { alreadyLoaded } from './already-loaded.js';
import { toCommonJs } from './commonjs.js';
import { libxml2Plugin } from './libxml2-plugin.js';
import { patchInk } from './patch-ink.js';

const COMMON = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  metafile: true,
  // React's development build keeps performance entries until the heap runs out.
  define: { 'process.env.NODE_ENV': '"production"' },
  logLevel: 'warning',
} satisfies BuildOptions;

export const MODULE_OPTIONS = {
  ...COMMON,
  // Bundled CommonJS dependencies still call require() for Node's own modules.
  banner: {
    js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
  },
} satisfies BuildOptions;

/** Builds the library and the commands. Returns the source files that have code in them. */
export async function bundle(): Promise<string[]> {
  const library = build({
    ...MODULE_OPTIONS,
    entryPoints: ['src/index.ts'],
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    splitting: true,
    plugins: [libxml2Plugin],
  });
  const results = await Promise.all([library, buildCommand('solops', [patchInk()]), buildCommand('smfgen', [])]);
  await build({
    ...COMMON,
    format: 'cjs',
    entryPoints: ['src/bin/compile-cache.ts'],
    outfile: 'dist/compile-cache.cjs',
  });
  copyFileSync('src/bin/check-node.cjs', 'dist/check-node.cjs');
  const inputs = results
    .flatMap(({ metafile }) => Object.values(metafile.outputs))
    .flatMap((output) => Object.entries(output.inputs));
  return inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([file]) => file);
}

/**
 * A command is split at each `import()`, so that it reads only the code that it runs. esbuild splits only ES modules,
 * which Node loads more slowly, so each piece is then converted to CommonJS.
 */
async function buildCommand(name: string, plugins: Plugin[]): Promise<{ metafile: Metafile }> {
  const main = `src/bin/${name}.ts`;
  const result = await build({
    ...COMMON,
    entryPoints: { main },
    outdir: `dist/commands/${name}`,
    outExtension: { '.js': '.cjs' },
    splitting: true,
    write: false,
    define: { ...COMMON.define, 'import.meta.url': '__fileUrl' },
    plugins: [...plugins, libxml2Plugin, alreadyLoaded({ src: main, 'src/tui': 'src/tui/dashboard.ts' })],
  });
  for (const { path, text } of result.outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, await toCommonJs(text, COMMON.target));
  }
  writeFileSync(`dist/${name}.cjs`, entryScript(name), { mode: 0o755 });
  return result;
}

/** This must parse on any Node, so that one that is too old reaches the check. */
function entryScript(name: string): string {
  return `#!/usr/bin/env node
require('./check-node.cjs');
if (require('module').enableCompileCache) require('./compile-cache.cjs').enableCompileCache();
require('./commands/${name}/main.cjs');
`;
}
