// This runs before anything else, so it imports nothing: an `import` of node:fs would load its streams and promises.

const SCRIPT = 'validate.cjs';
export const CACHE = 'validate.cache';

/** Runs the bundled command. V8 ignores a cache from another release of Node, and compiles as usual. */
export function runCachedScript(distUrl: string): import('node:vm').Script {
  const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
  const { createRequire } = process.getBuiltinModule('node:module');
  const { Script } = process.getBuiltinModule('node:vm');
  const url = new URL(SCRIPT, distUrl);
  const cacheUrl = new URL(CACHE, distUrl);
  const cachedData = existsSync(cacheUrl) ? readFileSync(cacheUrl) : undefined;
  const script = new Script(readFileSync(url, 'latin1'), { filename: url.href, cachedData });
  script.runInThisContext()(createRequire(url), url.href);
  return script;
}
