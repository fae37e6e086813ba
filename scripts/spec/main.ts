import { writeFileSync } from 'node:fs';
import { derivedFiles } from './derived-files.js';

for (const [path, content] of Object.entries(derivedFiles())) writeFileSync(path, content);
