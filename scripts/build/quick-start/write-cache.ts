import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { CACHE, runCachedScript } from './cached-script.js';

// V8 compiles a function when it is first called, so the cache is taken after a real run.
const script = runCachedScript(pathToFileURL('dist/').href);
process.on('exit', () => writeFileSync(`dist/${CACHE}`, script.createCachedData()));
