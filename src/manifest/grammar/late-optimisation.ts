import { createRequire } from 'node:module';

const NODE_20_BUDGET = 1_800_000;
const LATE_BUDGET = 100_000_000;

/**
 * Node 20 starts to optimise libxml2 while it is still reading the DTD, and waits for that at exit, which doubles the
 * time for one manifest. An instance takes its budget when it is created, so the flag is put back at once: while it
 * differs, Node cannot use the cached code of its own modules. Later releases have a larger budget already.
 */
export async function withLateOptimisation<T>(instantiate: () => Promise<T>): Promise<T> {
  if (!process.versions.node.startsWith('20.')) return instantiate();
  // An `import` of node:v8 would load all that its getters lead to.
  const v8: typeof import('node:v8') = createRequire(import.meta.url)('node:v8');
  v8.setFlagsFromString(`--wasm-tiering-budget=${LATE_BUDGET}`);
  try {
    return await instantiate();
  } finally {
    v8.setFlagsFromString(`--wasm-tiering-budget=${NODE_20_BUDGET}`);
  }
}
