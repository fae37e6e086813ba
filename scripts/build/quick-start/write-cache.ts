import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { runCachedScript } from './cached-script.js';

// Two arguments name the script and the cache, and the rest are the script's own.
const [name = '', cache] = process.argv.splice(2, 2);

// V8 compiles a function when it is first called, so the cache is taken after a real run.
const script = runCachedScript(name, pathToFileURL('dist/').href, cache);
process.on('exit', () => writeFileSync(`dist/${cache}.cache`, script.createCachedData()));
