// `npm run bench [-- NAME...]` prints a Markdown table, and fails if a figure misses its target.
import { cpus } from 'node:os';
import { causeOf } from '../../src/text/errors.js';
import { removeScratchFolders, scratchFolder } from '../../test/support/scratch.js';
import { firstFrame, idle, keyPresses, soak } from './dashboard.js';
import { readLeases } from './dhcpd.js';
import { diskGrowth } from './disks.js';
import { fleet } from './fleet.js';
import { generate, validateMany, validateOne } from './manifests.js';
import type { Figure } from './measure.js';
import { growth, parseIostat, parseServices } from './parsing.js';
import { checkZones, idleWithZones } from './zones.js';

const BENCHMARKS: Record<string, (scratch: string) => Promise<Figure[]>> = {
  'validate-many': validateMany,
  'validate-one': validateOne,
  smfgen: generate,
  'first-frame': firstFrame,
  iostat: parseIostat,
  'svcs-memory': parseServices,
  leases: readLeases,
  keys: keyPresses,
  fleet,
  zones: checkZones,
  idle,
  'idle-zones': idleWithZones,
  soak,
  growth,
  disks: diskGrowth,
};

// These slow every start of Node, the baseline's too, which would flatter the ratios.
for (const name of ['NODE_EXTRA_CA_CERTS', 'NODE_OPTIONS']) delete process.env[name];

const printRow = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
printRow('Work', 'Measured', 'Baseline', 'Result', 'Target', 'Holds');
printRow(...Array(6).fill('---'));
for (const name of chosen) {
  try {
    const benchmark = BENCHMARKS[name];
    if (!benchmark) throw new Error(`the benchmarks are ${Object.keys(BENCHMARKS).join(', ')}`);
    for (const { work, measured, baseline, result, target, holds } of await benchmark(scratchFolder())) {
      printRow(work, measured, baseline, result, target, holds ? 'yes' : 'NO');
      if (!holds) process.exitCode = 1;
    }
  } catch (error) {
    printRow(name, `not measured: ${causeOf(error)}`, '', '', '', 'NO');
    process.exitCode = 1;
  } finally {
    removeScratchFolders();
  }
}
