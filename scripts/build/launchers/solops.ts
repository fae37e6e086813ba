#!/usr/bin/env node
import { runCachedScript } from './cached-script.js';

runCachedScript(process.argv[2] === 'validate' ? 'validate' : 'solops');
