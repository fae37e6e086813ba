import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';

const NAMESPACE = 'already-loaded';

/**
 * esbuild takes the target of each `import()` for a program of its own, so it cuts the code that is running by then
 * into dozens of files, one for each set of targets that share it. Here each target also imports what is known to be
 * loaded before it, and that stays in one file. `roots` gives the module through which each folder is reached.
 */
export function alreadyLoaded(roots: Record<string, string>): Plugin {
  const rootsOf = (file: string) =>
    Object.entries(roots).flatMap(([folder, root]) => (file.startsWith(resolve(folder)) ? resolve(root) : []));
  return {
    name: NAMESPACE,
    setup(build) {
      build.onResolve({ filter: /^\./ }, async ({ kind, path, importer, resolveDir }) => {
        if (kind !== 'dynamic-import' || rootsOf(importer).length === 0) return undefined;
        const target = await build.resolve(path, { kind: 'import-statement', resolveDir });
        return { path: target.path, errors: target.errors, namespace: NAMESPACE };
      });
      build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => {
        const imports = rootsOf(path).map((root) => `import ${JSON.stringify(root)};`);
        return { contents: `${imports.join('')} export * from ${JSON.stringify(path)};`, resolveDir: '.' };
      });
    },
  };
}
