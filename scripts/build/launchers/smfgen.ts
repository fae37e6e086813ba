#!/usr/bin/env node
import { runCachedScript } from './cached-script.js';

// Either cache serves any input, but the one without the YAML parser and the schema is quicker to load.
runCachedScript('smfgen', process.argv.some((argument) => /\.ya?ml$/.test(argument)) ? 'smfgen-yaml' : 'smfgen');
