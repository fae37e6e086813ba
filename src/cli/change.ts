import { applyPlan, canPlay } from '../host/apply-plan.js';
import { atExit } from '../host/at-exit.js';
import { type Host, READ_ONLY_REFUSAL } from '../host/host.js';
import { cutShort, type Outcome, outcomeDetails, type Plan, type PlanSummary, summarisePlan } from '../host/plan.js';
import { SolopsError } from '../text/errors.js';
import { printable } from '../text/printable.js';
import { ask, canAsk } from './ask.js';
import type { GlobalOptions } from './options.js';
import { note, print, printJson } from './output.js';
import { withHost } from './with-host.js';

const INPUT_LINES_TO_SHOW = 12;
const FAILURES: Outcome['status'][] = ['failed', 'unknown', 'refused'];

/** The whole of a changing command: open the host, plan, confirm, apply, report. */
export function change(options: GlobalOptions, makePlan: (host: Host) => Plan | Promise<Plan>): Promise<void> {
  return withHost(options, async (host) => {
    await carryOut(host, await makePlan(host), options);
  });
}

/** Shows a plan, asks, applies it and sets the exit status. A dry run has no outcome. */
export async function carryOut(host: Host, plan: Plan, options: GlobalOptions): Promise<Outcome | undefined> {
  const summary = summarisePlan(host, plan);
  if (options.dryRun) {
    if (options.json) printJson({ plan: summary });
    else print(formatPlan(summary, Number.POSITIVE_INFINITY));
    return undefined;
  }
  if (plan.steps.length > 0) {
    note(formatPlan(summary, INPUT_LINES_TO_SHOW));
    if (host.readOnly) throw new SolopsError(READ_ONLY_REFUSAL, { code: 'read-only' });
    if (!options.yes && (await canPlay(host, plan))) await confirm(plan);
  }
  const callOff = atExit(() => note(cutShort(host, plan)));
  const outcome = await applyPlan(host, plan, { onProgress: progressPrinter() }).finally(callOff);
  const isFailure = FAILURES.includes(outcome.status);
  if (options.json) printJson({ plan: summary, outcome });
  else if (!isFailure) print([outcome.message, ...outcomeDetails(outcome)].join('\n'));
  else
    note(
      [
        `solops: ${outcome.status === 'unknown' ? 'outcome unknown' : outcome.status}: ${outcome.message}`,
        ...outcomeDetails(outcome),
      ].join('\n'),
    );
  if (isFailure) process.exitCode = 1;
  return outcome;
}

async function confirm({ confirmWord }: Plan): Promise<void> {
  if (!canAsk()) {
    throw new SolopsError('there is no terminal to ask on, so nothing was changed', {
      code: 'not-confirmed',
      help: 'Pass --yes to go ahead, or --dry-run to see only the plan.',
    });
  }
  const answer = await ask(confirmWord ? `Type ${printable(confirmWord)} to go ahead: ` : 'Go ahead? [y/N] ');
  const confirmed = confirmWord ? answer === confirmWord : /^y(es)?$/i.test(answer ?? '');
  if (!confirmed) throw new SolopsError('not confirmed, so nothing was changed', { code: 'not-confirmed' });
}

function formatPlan({ title, host, commands, consequences, details }: PlanSummary, maxInputLines: number): string {
  const lines = [printable(title), `Host: ${printable(host)}`];
  if (details) lines.push('', details.trimEnd(), '');
  lines.push(commands.length > 0 ? 'Commands:' : 'Nothing to change.');
  for (const { command, input } of commands) {
    const inputLines = input?.trimEnd().split('\n') ?? [];
    const hidden = inputLines.length - maxInputLines;
    lines.push(`  ${command}`, ...inputLines.slice(0, maxInputLines).map((line) => `    < ${line}`));
    if (hidden > 0) lines.push(`    < and ${hidden} more lines, which --dry-run shows`);
  }
  if (consequences.length > 0) lines.push('Consequences:', ...consequences.map((line) => `  - ${printable(line)}`));
  return lines.join('\n');
}

/** At most a line a second, and never the same one twice. */
function progressPrinter(): (message: string) => void {
  let last = { message: '', at: Date.now() };
  return (message) => {
    if (message === last.message || Date.now() - last.at < 1000) return;
    last = { message, at: Date.now() };
    note(message);
  };
}
