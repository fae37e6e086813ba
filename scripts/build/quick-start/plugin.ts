import { execFileSync } from 'node:child_process';
import { renameSync, rmSync } from 'node:fs';
import { build, type Plugin } from 'esbuild';
import { libxml2Plugin } from '../libxml2-plugin.js';
import { trimSmfgen } from './trim-smfgen.js';

const HERE = 'scripts/build/quick-start';
const COMMON = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' } as const;

/** A script, the cache to write, and the arguments of the run that fills it. */
const WARM_UPS = [
  ['validate', 'validate', 'validate', `${HERE}/warm-up.xml`],
  ['smfgen', 'smfgen', '-i', 'a', '-l', 'A', '-s', '/a', '-u', 'a', '-p', 'basic', '-e', 'A=a', '-D', 'svc:/a'],
  ['smfgen', 'smfgen-yaml', 'manifests/postgres.yaml'],
];

/**
 * For one manifest, loading and compiling modules takes longer than the work. So `solops validate` and `smfgen` each
 * get a single script with V8's compiled code beside it, and a launcher that chooses between the two builds.
 */
export const quickStartPlugin: Plugin = {
  name: 'quick-start',
  setup(main) {
    main.onEnd(async ({ errors }) => {
      if (errors.length > 0) return;
      await buildScript('validate', 'src/bin/solops.ts', onlyValidate);
      await buildScript('smfgen', 'src/bin/smfgen.ts', trimSmfgen);
      renameSync('dist/solops.js', 'dist/solops-main.js');
      renameSync('dist/smfgen.js', 'dist/smfgen-main.js');
      const entryPoints = {
        solops: `${HERE}/launcher.ts`,
        smfgen: `${HERE}/smfgen-launcher.ts`,
        'write-cache': `${HERE}/write-cache.ts`,
      };
      await build({ ...COMMON, entryPoints, outdir: 'dist', format: 'esm' });
      for (const args of WARM_UPS) execFileSync(process.execPath, ['dist/write-cache.js', ...args], { stdio: 'pipe' });
      rmSync('dist/write-cache.js');
    });
  },
};

function buildScript(name: string, entryPoint: string, trimming: Plugin) {
  return build({
    ...COMMON,
    entryPoints: [entryPoint],
    outfile: `dist/${name}.cjs`,
    format: 'iife',
    minify: true,
    banner: { js: '(function (require, scriptUrl) {' },
    footer: { js: '})' },
    define: { 'import.meta.url': 'scriptUrl' },
    supported: { 'dynamic-import': false },
    plugins: [trimming, libxml2Plugin],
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
