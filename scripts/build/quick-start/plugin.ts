import { execFileSync } from 'node:child_process';
import { renameSync, rmSync } from 'node:fs';
import { build, type Plugin } from 'esbuild';
import { libxml2Plugin } from '../libxml2-plugin.js';

const HERE = 'scripts/build/quick-start';
const COMMON = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' } as const;

/**
 * For one manifest, loading and compiling modules takes longer than the work. So `solops validate` gets a single
 * script with V8's compiled code beside it, and dist/solops.js becomes a launcher that chooses between the two builds.
 */
export const quickStartPlugin: Plugin = {
  name: 'quick-start',
  setup(main) {
    main.onEnd(async ({ errors }) => {
      if (errors.length > 0) return;
      await buildScript();
      renameSync('dist/solops.js', 'dist/solops-main.js');
      const entryPoints = { solops: `${HERE}/launcher.ts`, 'write-cache': `${HERE}/write-cache.ts` };
      await build({ ...COMMON, entryPoints, outdir: 'dist', format: 'esm' });
      execFileSync(process.execPath, ['dist/write-cache.js', 'validate', `${HERE}/warm-up.xml`], { stdio: 'pipe' });
      rmSync('dist/write-cache.js');
    });
  },
};

function buildScript() {
  return build({
    ...COMMON,
    entryPoints: ['src/bin/solops.ts'],
    outfile: 'dist/validate.cjs',
    format: 'iife',
    minifyWhitespace: true,
    banner: { js: '(function (require, scriptUrl) {' },
    footer: { js: '})' },
    define: { 'import.meta.url': 'scriptUrl' },
    supported: { 'dynamic-import': false },
    plugins: [onlyValidate, libxml2Plugin],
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
