// This runs before anything else, so it imports nothing: an `import` of node:fs would load its streams and promises.

/** Runs the bundled command. V8 ignores a cache from another release of Node, and compiles as usual. */
export function runCachedScript(name: string, distUrl: string, cache = name): import('node:vm').Script {
  const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
  const { createRequire } = process.getBuiltinModule('node:module');
  const { Script } = process.getBuiltinModule('node:vm');
  const url = new URL(`${name}.cjs`, distUrl);
  const cacheUrl = new URL(`${cache}.cache`, distUrl);
  const cachedData = existsSync(cacheUrl) ? readFileSync(cacheUrl) : undefined;
  const script = new Script(readFileSync(url, 'latin1'), { filename: url.href, cachedData });
  script.runInThisContext()(createRequire(url), url.href);
  return script;
}
