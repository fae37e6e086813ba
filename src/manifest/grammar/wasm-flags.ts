import { createRequire } from 'node:module';

const WHILE_LOADING = '--wasm-tiering-budget=100000000 --wasm-lazy-validation';
const NODE_20_DEFAULTS = '--wasm-tiering-budget=1800000 --no-wasm-lazy-validation';

/**
 * Node 20 checks every function of libxml2 before it runs one, starts to optimise while the DTD is still being read,
 * and waits for that at exit. Together that doubles the time for one manifest. The flags matter only while the module
 * is created, and are put back at once: while they differ, Node cannot use the cached code of its own modules.
 */
export async function withQuickStartFlags<T>(instantiate: () => Promise<T>): Promise<T> {
  if (!process.versions.node.startsWith('20.')) return instantiate();
  // An `import` of node:v8 would load all that its getters lead to.
  const v8: typeof import('node:v8') = createRequire(import.meta.url)('node:v8');
  v8.setFlagsFromString(WHILE_LOADING);
  try {
    return await instantiate();
  } finally {
    v8.setFlagsFromString(NODE_20_DEFAULTS);
  }
}
