#!/usr/bin/env node
import { runCachedScript } from './cached-script.js';

// In a variable, so that the bundler leaves the import alone.
const main = './smfgen-main.js';

// Either cache serves any input, but the one without the YAML parser and the schema is quicker to load.
const cache = process.argv.some((argument) => /\.ya?ml$/.test(argument)) ? 'smfgen-yaml' : 'smfgen';

if (typeof process.getBuiltinModule === 'function') runCachedScript('smfgen', import.meta.url, cache);
else await import(main);
