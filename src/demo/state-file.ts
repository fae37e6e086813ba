import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import packageJson from '../../package.json' with { type: 'json' };
import { writeFileAtomically } from '../files/write-file.js';
import type { DemoHost } from '../host/origin.js';
import { causeOf, InputError } from '../text/errors.js';
import type { DemoMachine } from './machine.js';

type Machines = Partial<Record<DemoHost, DemoMachine>>;

const HELP = 'SOLOPS_DEMO_STATE must name a new or empty file, or one that the demo has written.';

export function loadMachine(file: string, demoHost: DemoHost): DemoMachine | undefined {
  return readMachines(file)[demoHost];
}

/** One file serves both hosts. */
export function saveMachine(file: string, demoHost: DemoHost, machine: DemoMachine): void {
  const machines = { ...readMachines(file), [demoHost]: machine };
  writeFileAtomically(file, `${JSON.stringify({ solopsDemo: checksumOf(machines), machines })}\n`);
}

/** Any other file is refused, and so is never overwritten. */
function readMachines(file: string): Machines {
  const text = readText(file);
  if (text.trim() === '') return {};
  const { solopsDemo, machines } = parse(text) ?? {};
  if (solopsDemo === undefined) throw new InputError("this is not the demo's state", { file, help: HELP });
  if (machines && solopsDemo === checksumOf(machines)) return machines;
  throw new InputError("the demo's state has been edited, or is from another release of solops", {
    file,
    help: 'Delete it to start the demo again.',
  });
}

function readText(file: string): string {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) throw new Error('it is not a plain file');
    return stats ? readFileSync(file, 'utf8') : '';
  } catch (error) {
    throw new InputError(`cannot read the demo's state: ${causeOf(error)}`, { file, help: HELP, cause: error });
  }
}

function parse(text: string): { solopsDemo?: unknown; machines?: Machines } | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The state's layout is no contract, so it is trusted only as this release wrote it. */
function checksumOf(machines: Machines): string {
  return createHash('sha256').update(packageJson.version).update(JSON.stringify(machines)).digest('hex');
}
