import { join } from 'node:path';
import { build } from 'esbuild';
import { BUILT_STAND_INS, HOST_PROGRAMS, STAND_IN_SOURCES } from './stand-in-programs.js';

/** Runs once before the tests. Bundled, a stand-in starts sooner, and can import TypeScript. */
export default async function buildStandIns() {
  const names = [...HOST_PROGRAMS, 'dhcp/smf-program', 'zones/zlogin'];
  await build({
    entryPoints: names.map((name) => join(STAND_IN_SOURCES, `${name}.mjs`)),
    outdir: BUILT_STAND_INS,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    // libxml2 is then loaded only by a command that reads XML.
    splitting: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
  });
}
