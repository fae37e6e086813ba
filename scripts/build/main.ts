import { rmSync, writeFileSync } from 'node:fs';
import { writeDemo } from '../demo/write-demo.js';
import { bundle } from './bundle.js';

rmSync('dist', { recursive: true, force: true });
await bundle();
writeDemo('demo');
writeFileSync('dist/.built', '');
