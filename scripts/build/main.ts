import { rmSync, writeFileSync } from 'node:fs';
import { writeDemo } from '../demo/write-demo.js';
import { bundle } from './bundle.js';

rmSync('dist', { recursive: true, force: true });
// npm smfgen is installed only for a test to compare with, and its command must not stand in for ours on PATH.
rmSync('node_modules/.bin/smfgen', { force: true });
await bundle();
writeDemo('demo');
writeFileSync('dist/.built', '');
