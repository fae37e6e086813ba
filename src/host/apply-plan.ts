import { setTimeout as sleep } from 'node:timers/promises';
import { causeOf } from '../text/errors.js';
import { formatDuration } from '../text/format.js';
import { withoutSecrets } from '../text/secrets.js';
import { ChangeLog } from './change-log.js';
import { type Host, isRecorded, READ_ONLY_REFUSAL } from './host.js';
import { type Outcome, type Plan, type PlanRun, type ReadBack, type Step, type StepOutcome, showStep } from './plan.js';
import { type CommandResult, type Ending, succeeded } from './runner.js';
import { explainFailure } from './source.js';

export interface ApplyOptions {
  onProgress?: (message: string) => void;
  /** Where the change log and saved copies go. The default is the user's state folder. */
  stateFolder?: string;
}

type Verdict = Pick<Outcome, 'status' | 'message' | 'details'>;

const DEFAULT_SETTLE_MS = 30_000;
const CHANGE_TIMEOUT_MS = 120_000;
const FIRST_POLL_MS = 100;
const LONGEST_POLL_MS = 1000;

// After these the command may or may not have taken effect.
const UNCERTAIN_ENDINGS: Ending[] = ['timed-out', 'interrupted', 'disconnected'];
const UNCERTAIN_ADVICE =
  'It may still be running, and may or may not take effect: solops neither stops nor retries a change. ' +
  'Look at the host before you try again.';

const NOT_PLAYED = 'The demo does not play this change, so nothing was changed.';

/** Runs a plan that the user has confirmed, reads the state back, and says what really happened. */
export async function applyPlan(host: Host, plan: Plan, options: ApplyOptions = {}): Promise<Outcome> {
  const steps = plan.steps.map(({ command }): StepOutcome => ({ command: showStep(host, command), status: 'not-run' }));
  const nothingRan = { details: [], steps: [], saved: [] };
  if (steps.length === 0) {
    return { ...nothingRan, status: 'unchanged', message: 'Nothing to change.', details: plan.consequences };
  }
  if (host.readOnly) return { ...nothingRan, status: 'refused', message: READ_ONLY_REFUSAL };
  if (!(await canPlay(host, plan))) return { ...nothingRan, status: 'not-played', message: NOT_PLAYED, steps };

  const log = isRecorded(host) ? undefined : new ChangeLog(host, plan, options.stateFolder);
  const run: PlanRun = { results: [], saved: [] };
  log?.begin();
  const stopped = await runSteps({ host, plan, steps, run, log, onProgress: options.onProgress });
  const verdict = stopped ?? (await settle(host, plan, run, options.onProgress));
  const hasTriedChange = plan.steps.slice(0, run.results.length).some(({ command }) => command.changes);
  const undo = (hasTriedChange && plan.undo?.(run, verdict.status)) || [];
  const outcome: Outcome = { ...verdict, steps, saved: run.saved, ...(undo.length > 0 && { undo }) };
  log?.end(outcome);
  return log?.problem ? { ...outcome, details: [...outcome.details, log.problem] } : outcome;
}

/** False only on the demo, for a plan with a step that it cannot imitate. */
export async function canPlay({ runner, zone, globalZone }: Host, plan: Plan): Promise<boolean> {
  const commands = plan.steps.map(({ command }) => command);
  return (await (globalZone?.runner ?? runner).canPlay?.(commands, zone)) ?? true;
}

interface Application {
  host: Host;
  plan: Plan;
  steps: StepOutcome[];
  run: PlanRun;
  log: ChangeLog | undefined;
  onProgress: ApplyOptions['onProgress'];
}

/** Returns a verdict only if a step stops the plan. */
async function runSteps({ host, plan, steps, run, log, onProgress }: Application): Promise<Verdict | undefined> {
  for (const [index, step] of plan.steps.entries()) {
    const shown = steps[index] as StepOutcome;
    const waited = step.waitFor && (await settle(host, { ...plan, readBack: step.waitFor }, run, onProgress));
    if (waited && waited.status !== 'done') return waited;
    onProgress?.(`Running ${shown.command}`);
    const answer = await runStep(host, step, onProgress);
    const result = { ...answer, stderr: withoutSecrets(answer.stderr, step.command.secrets ?? []) };
    run.results.push(result);
    const problem = judgeStep(host, plan, step, result) ?? saveOutput(step, result, run, log);
    if (!problem) {
      shown.status = 'ran';
      continue;
    }
    shown.status = problem.status === 'unknown' ? 'unknown' : 'failed';
    if (result.ending !== 'exited' || !plan.afterFailure) return problem;
    const aftermath = await plan.afterFailure(host, run).catch((error) => [causeOf(error)]);
    return { ...problem, details: [...problem.details, ...aftermath] };
  }
  return undefined;
}

async function runStep(host: Host, step: Step, onProgress: ApplyOptions['onProgress']): Promise<CommandResult> {
  const command = { timeoutMs: CHANGE_TIMEOUT_MS, ...step.command };
  const { progress } = step;
  if (!progress) return host.runner.run(command);
  let stdout = '';
  const result = await host.runner.stream(command, (text) => {
    stdout += text;
    onProgress?.(progress(stdout));
  });
  return { ...result, stdout };
}

function judgeStep(host: Host, plan: Plan, step: Step, result: CommandResult): Verdict | undefined {
  const ownVerdict = result.ending === 'exited' ? step.failure : undefined;
  const reason = ownVerdict?.(result);
  if (ownVerdict ? reason === undefined : succeeded(result)) return undefined;
  const { message, help } = explainFailure(host, result, plan.profile);
  if (step.command.changes && UNCERTAIN_ENDINGS.includes(result.ending)) {
    return { status: 'unknown', message, details: [UNCERTAIN_ADVICE] };
  }
  return { status: 'failed', message: reason ?? message, details: help ? [help] : [] };
}

function saveOutput(step: Step, result: CommandResult, run: PlanRun, log: ChangeLog | undefined): Verdict | undefined {
  if (!step.saveAs || !log) return undefined;
  try {
    run.saved.push(log.save(step.saveAs, result.stdout));
    return undefined;
  } catch (error) {
    return { status: 'failed', message: `cannot keep a copy of ${step.saveAs}: ${causeOf(error)}`, details: [] };
  }
}

async function settle(host: Host, plan: Plan, run: PlanRun, onProgress: ApplyOptions['onProgress']): Promise<Verdict> {
  // A recording always gives the same answer, so there is no point in waiting.
  const settleMs = isRecorded(host) ? 0 : (plan.settleMs ?? DEFAULT_SETTLE_MS);
  const deadline = Date.now() + settleMs;
  for (let pause = FIRST_POLL_MS; ; pause = Math.min(pause * 2, LONGEST_POLL_MS)) {
    const { state, message, details = [] } = await readBack(host, plan, run);
    if (state !== 'pending') return { status: state, message, details };
    if (Date.now() >= deadline) {
      return {
        status: 'unknown',
        message: `Requested, but not done after ${formatDuration(settleMs)}: ${message}`,
        details,
      };
    }
    onProgress?.(`Waiting: ${message}`);
    await sleep(pause);
  }
}

async function readBack(host: Host, plan: Plan, run: PlanRun): Promise<ReadBack> {
  try {
    return await plan.readBack(host, run);
  } catch (error) {
    return { state: 'unknown', message: `The commands ran, but the result could not be read back: ${causeOf(error)}` };
  }
}
