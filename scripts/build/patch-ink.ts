import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Plugin } from 'esbuild';

/** Ink's own imports, and the file in src/tui/ink-patches that takes the place of each. */
const REPLACEMENTS: Record<string, string> = {
  './measure-text.js': 'measure-text.ts',
  './output.js': 'output.ts',
  'widest-line': 'widest-line.ts',
  'wrap-ansi': 'wrap-ansi.ts',
  'cli-truncate': 'wrap-ansi.ts',
};
const REPLACED = new RegExp(`^(?:${Object.keys(REPLACEMENTS).join('|')})$`);
const INSIDE_INK = /node_modules[\\/]ink[\\/]build[\\/]/;

/** Patches Ink 6.8 while bundling. The build fails if an upgrade has moved something that is replaced. */
export function patchInk(): Plugin {
  return {
    name: 'patch-ink',
    setup(build) {
      const unused = new Set(Object.keys(REPLACEMENTS));
      build.onResolve({ filter: REPLACED }, ({ path, importer }) => {
        if (!INSIDE_INK.test(importer)) return undefined;
        const replacement = REPLACEMENTS[path];
        unused.delete(path);
        return replacement ? { path: resolve('src/tui/ink-patches', replacement) } : undefined;
      });
      // With DEV=true, Ink would await React's developer tools at the top level, which CommonJS cannot do.
      build.onLoad({ filter: /ink[\\/]build[\\/]reconciler\.js$/ }, ({ path }) => ({
        contents: readFileSync(path, 'utf8').replaceAll('isDev()', 'false'),
      }));
      build.onLoad({ filter: /yoga-layout[\\/]dist[\\/]src[\\/]index\.js$/ }, ({ path }) => ({
        contents: yogaAtOnce(path),
      }));
      build.onEnd(() => ({
        errors: [...unused].map((path) => ({ text: `Ink no longer imports ${path}` })),
      }));
    },
  };
}

/** Yoga's own entry awaits its binary at the top level, which CommonJS cannot do. */
function yogaAtOnce(entryPath: string): string {
  const loader = join(dirname(entryPath), '../binaries/yoga-wasm-base64-esm.js');
  const binary = /base64,([\w+/=]{1000,})/.exec(readFileSync(loader, 'utf8'))?.[1];
  if (!binary) throw new Error('yoga-layout no longer embeds its binary in the way that this plugin expects');
  return `import loadYoga from ${JSON.stringify(loader)};
    import wrapAssembly from './wrapAssembly.js';
    import { requireWebAssembly } from ${JSON.stringify(resolve('src/text/webassembly.ts'))};
    requireWebAssembly();
    const assembly = {
      instantiateWasm(imports, receive) {
        const instance = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from('${binary}', 'base64')), imports);
        receive(instance);
        return instance.exports;
      },
    };
    loadYoga(assembly);
    export default wrapAssembly(assembly);`;
}
