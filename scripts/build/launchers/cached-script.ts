import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

/** Runs a bundled command. V8 ignores a cache from another release of Node, and compiles as usual. */
export function runCachedScript(name: string, cacheName = name): void {
  const filename = join(__dirname, 'scripts', `${name}.js`);
  const cache = join(__dirname, 'scripts', `${cacheName}.cache`);
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  // Node 20 reads a large file much more slowly when it is asked to decode it too.
  const script = new Script(readFileSync(filename).toString(), { filename, cachedData });
  // V8 compiles a function when it is first called, so the build takes the cache after a real run.
  if (process.env.SOLOPS_WRITE_CACHE) process.on('exit', () => writeFileSync(cache, script.createCachedData()));
  script.runInThisContext()(require, pathToFileURL(filename).href);
}
