#!/usr/bin/env node
import { runCachedScript } from './cached-script.js';

// In a variable, so that the bundler leaves the import alone.
const main = './solops-main.js';

if (process.argv[2] === 'validate' && typeof process.getBuiltinModule === 'function')
  runCachedScript('validate', import.meta.url);
else await import(main);
