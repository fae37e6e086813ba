import { type BuildOptions, build, type Plugin } from 'esbuild';
import { libxml2Plugin } from './libxml2-plugin.js';
import { patchInk } from './patch-ink.js';
import { trimCommander, trimSmfgen } from './trim.js';

const COMMON = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  metafile: true,
  // React's development build keeps performance entries until the heap runs out.
  define: { 'process.env.NODE_ENV': '"production"' },
  logLevel: 'warning',
} satisfies BuildOptions;

export const MODULE_OPTIONS = {
  ...COMMON,
  format: 'esm',
  // Bundled CommonJS dependencies still call require() for Node's own modules.
  banner: {
    js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
  },
} satisfies BuildOptions;

/** Builds the library and the commands. Returns the source files that went into them. */
export async function bundle(): Promise<string[]> {
  const results = await Promise.all([
    build({
      ...MODULE_OPTIONS,
      entryPoints: ['src/index.ts'],
      outdir: 'dist',
      chunkNames: 'chunks/[name]-[hash]',
      splitting: true,
      plugins: [libxml2Plugin],
    }),
    buildScript('solops', 'src/bin/solops.ts', patchInk()),
    buildScript('validate', 'src/bin/solops.ts', onlyValidate),
    buildScript('smfgen', 'src/bin/smfgen.ts', trimSmfgen),
    build({
      ...COMMON,
      entryPoints: ['scripts/build/launchers/solops.ts', 'scripts/build/launchers/smfgen.ts'],
      outdir: 'dist',
      format: 'cjs',
      outExtension: { '.js': '.cjs' },
    }),
  ]);
  return results.flatMap(({ metafile }) =>
    Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs)),
  );
}

/**
 * Loading and compiling modules takes longer than most commands' work. So a command is one script, which its launcher
 * runs from V8's compiled code. A module in it is still only initialised when it is first imported.
 */
function buildScript(name: string, entryPoint: string, plugin: Plugin) {
  return build({
    ...COMMON,
    entryPoints: [entryPoint],
    outfile: `dist/scripts/${name}.js`,
    format: 'iife',
    minifyWhitespace: true,
    minifySyntax: true,
    // The main script keeps its names, for the stack traces of SOLOPS_DEBUG.
    minifyIdentifiers: name !== 'solops',
    banner: { js: '(function (require, scriptUrl) {' },
    footer: { js: '})' },
    define: { ...COMMON.define, 'import.meta.url': 'scriptUrl' },
    supported: { 'dynamic-import': false },
    plugins: [plugin, trimCommander, libxml2Plugin],
  });
}

/** Every command is defined, but the code that the others load when they run is left out. */
const onlyValidate: Plugin = {
  name: 'only-validate',
  setup(script) {
    script.onResolve({ filter: /^\./ }, ({ kind, importer, path }) => {
      const isDefinition = /src\/cli\/(?:program\.ts|(?!validate\/)[^/]+\/)/.test(importer);
      return kind === 'dynamic-import' && isDefinition ? { path, external: true } : undefined;
    });
  },
};
