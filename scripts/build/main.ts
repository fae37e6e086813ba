import { execFile } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { writeDemo } from '../demo/write-demo.js';
import { bundle } from './bundle.js';
import { writeManualPages } from './manual-pages.js';
import { bundledPackages, writeBillOfMaterials, writeNotices } from './third-party.js';

rmSync('dist', { recursive: true, force: true });
// npm smfgen is installed only for a test to compare with, and its command must not stand in for ours on PATH.
rmSync('node_modules/.bin/smfgen', { force: true });
const [bundledFiles] = await Promise.all([bundle(), writeTypes()]);
const packages = bundledPackages(bundledFiles);
writeNotices('dist/THIRD-PARTY-NOTICES.txt', packages);
writeBillOfMaterials('dist/bom.cdx.json', packages);
await writeManualPages('dist/man/man1');
writeDemo('demo');
writeFileSync('dist/.built', '');

function writeTypes(): Promise<unknown> {
  return promisify(execFile)(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json']);
}
