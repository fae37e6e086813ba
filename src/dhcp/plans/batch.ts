import type { Step } from '../../host/plan.js';
import type { CommandResult } from '../../host/runner.js';
import { SolopsError } from '../../text/errors.js';
import { counted } from '../../text/format.js';
import { printable } from '../../text/printable.js';
import { TOOL_TIMEOUT_MS } from '../commands.js';
import { toolSaid, toolStep } from './plan.js';
import { requireAscii } from './tool-text.js';

/** The batch starts a shell to split each line. */
const TIMEOUT_PER_LINE_MS = 1000;
const ECHO_PREFIX = '> ';

/** Runs pntadm once for all these argument lists. */
export function pntadmStep(calls: readonly string[][]): Step {
  const [only] = calls;
  if (only && calls.length === 1) return toolStep('pntadm', ...only);
  const input = calls.map(batchLine).join('');
  // -v must come before -B. It echoes each line, and the amount echoed so far is the progress.
  const { command } = toolStep('pntadm', '-v', '-B');
  const echoLength = input.length + calls.length * ECHO_PREFIX.length;
  return {
    command: { ...command, input, timeoutMs: TOOL_TIMEOUT_MS + calls.length * TIMEOUT_PER_LINE_MS },
    progress: ({ length }) =>
      `${Math.round(Math.min(1, length / echoLength) * calls.length)} of ${calls.length} addresses`,
    failure: (result) => batchFailure(result, calls.length),
  };
}

/** A shell splits the line, so every argument is quoted; the program's own name must stay bare. */
function batchLine(args: readonly string[]): string {
  const broken = args.find((arg) => /[\n\r\0]/.test(arg));
  if (broken !== undefined)
    throw new SolopsError(`"${printable(broken)}" contains a line break, which a batch cannot carry`);
  return `pntadm ${args.map((arg) => `'${requireAscii(arg).replaceAll("'", `'\\''`)}'`).join(' ')}\n`;
}

/** A failing line neither stops a batch nor changes its exit status. */
function batchFailure(result: CommandResult, lines: number): string | undefined {
  if (result.exitCode !== 0) return toolSaid(result);
  if (result.stderr.trim() === '') return undefined;
  const errors = result.stderr.trim().split('\n').length;
  return `pntadm reported ${counted(errors, 'error')} in a batch of ${lines} lines:\n${toolSaid(result)}`;
}
