import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';

/** Ink's own imports, and the file in src/tui/ink-patches that takes the place of each. */
const REPLACEMENTS: Record<string, string> = {
  './measure-text.js': 'measure-text.ts',
  './wrap-text.js': 'unchanged-text.ts',
  './sanitize-ansi.js': 'unchanged-text.ts',
  './output.js': 'output.ts',
  'widest-line': 'widest-line.ts',
  // Only Ink's screen-reader writer wraps with this, and we write frames ourselves.
  'wrap-ansi': 'unchanged-text.ts',
};
const INSIDE_INK = /node_modules[\\/]ink[\\/]build[\\/]/;

/** Mends Ink 6.8 while bundling. The build fails if an upgrade has moved something that is replaced. */
export function patchInk(): Plugin {
  return {
    name: 'patch-ink',
    setup(build) {
      const unused = new Set(Object.keys(REPLACEMENTS));
      let sawInk = false;
      build.onResolve({ filter: /^(\.\/[a-z-]+\.js|widest-line|wrap-ansi)$/ }, ({ path, importer }) => {
        if (!INSIDE_INK.test(importer)) return undefined;
        sawInk = true;
        if (path === './devtools.js' || path === './utils.js') return { path, namespace: 'ink-production' };
        const replacement = REPLACEMENTS[path];
        unused.delete(path);
        return replacement ? { path: resolve('src/tui/ink-patches', replacement) } : undefined;
      });
      // DEV=true in a user's environment would make Ink load React's developer tools.
      build.onLoad({ filter: /./, namespace: 'ink-production' }, () => ({
        contents: 'export const isDev = () => false;',
      }));
      build.onEnd(() => ({
        errors: sawInk ? [...unused].map((path) => ({ text: `Ink no longer imports ${path}` })) : [],
      }));
    },
  };
}
