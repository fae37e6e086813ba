import type { Host } from './host.js';
import { showCommand, throughZlogin } from './quote.js';
import type { Command, CommandResult } from './runner.js';

export interface StepCommand extends Command {
  /** What is shown and logged in place of an `input` that holds secrets. */
  shownInput?: string;
  /** Values that the command is given, and that are taken out of what it prints on standard error. */
  secrets?: readonly string[];
}

export interface Step {
  command: StepCommand;
  /** Why the step failed, or undefined if it did not. Without this, any exit status but 0 is a failure. */
  failure?: (result: CommandResult) => string | undefined;
  /** Keep standard output in the state folder under this name. If that fails, the plan stops. */
  saveAs?: string;
  /** Turns the output so far into a line of progress, for a long step. */
  progress?: (stdout: string) => string;
  /** For a step that needs earlier ones to have taken effect. It is asked like `readBack`, and only `done` goes on. */
  waitFor?: Plan['readBack'];
}

/** What the host says after a change. `pending` is asked again until the plan's deadline. */
export interface ReadBack {
  state: 'done' | 'pending' | 'failed' | 'unknown';
  message: string;
  details?: string[];
}

/** What a plan's steps did, for the functions that judge it. */
export interface PlanRun {
  results: CommandResult[];
  /** Paths of the files kept by `saveAs`. */
  saved: string[];
}

/** The exact commands of a change, which are shown and then run as they are. With no steps it changes nothing. */
export interface Plan {
  /** In the imperative: "Clear svc:/site/db:default". */
  title: string;
  steps: Step[];
  /** What else will follow, worst first. */
  consequences: string[];
  /** More to read before deciding, such as a diff. */
  details?: string;
  /** Must be typed to confirm, in place of "y". */
  confirmWord?: string;
  /** The RBAC profile to name if a step is refused. */
  profile?: string;
  /** How long `readBack` may stay pending. */
  settleMs?: number;
  readBack(host: Host, run: PlanRun): Promise<ReadBack>;
  /** After a failed step, describes the state that it left and how to undo it. */
  afterFailure?(host: Host, run: PlanRun): Promise<string[]>;
  /** The commands that take the change back, in order. It is asked once a step may have changed the host. */
  undo?(run: PlanRun, status: Outcome['status']): string[];
}

/** A step that alters the host, and so needs privilege. */
export function changeStep(argv: readonly string[], extras: Omit<StepCommand, 'argv'> = {}): Step {
  return { command: { argv, privileged: true, changes: true, ...extras } };
}

export function nothingToDo(title: string, reason: string): Plan {
  return { title, steps: [], consequences: [reason], readBack: async () => ({ state: 'done', message: reason }) };
}

export interface StepOutcome {
  command: string;
  status: 'ran' | 'failed' | 'unknown' | 'not-run';
}

export interface Outcome {
  /** `not-played` comes only from the demo, for a change that it cannot imitate. No step has run. */
  status: 'done' | 'unchanged' | 'failed' | 'unknown' | 'refused' | 'not-played';
  message: string;
  details: string[];
  steps: StepOutcome[];
  saved: string[];
  /** The commands that take the change back, if the plan knows any. */
  undo?: string[];
}

/** A plan as plain data, to show or to print as JSON. */
export interface PlanSummary {
  title: string;
  host: string;
  /** Set when the commands run in one of the host's zones. */
  zone?: string;
  commands: { command: string; argv: readonly string[]; input?: string }[];
  consequences: string[];
  details?: string;
}

export function summarisePlan(host: Host, plan: Plan): PlanSummary {
  const commands = plan.steps.map(({ command }) => ({
    command: showStep(host, command),
    argv: command.argv,
    input: command.shownInput ?? command.input,
  }));
  return {
    title: plan.title,
    host: describeHost(host),
    ...(host.zone !== undefined && { zone: host.zone }),
    commands,
    consequences: plan.consequences,
    details: plan.details,
  };
}

/** A step's command as a person would type it on the host, or in the global zone if the host is a zone. */
export function showStep({ zone, elevate }: Host, command: Command): string {
  return showCommand(throughZlogin(zone, command), elevate);
}

function describeHost({ kind, name, facts, zone, globalZone }: Host): string {
  if (globalZone) return `zone ${zone} of ${describeHost(globalZone)}`;
  if (kind === 'ssh') return name === facts.hostname ? `${name} (over ssh)` : `${name} (${facts.hostname}, over ssh)`;
  if (kind === 'local') return `${name} (this machine)`;
  return `${name} (${kind === 'demo' ? 'the demo' : 'a recording'}: nothing real changes)`;
}

/** What to say when solops is made to end while a plan runs. */
export function cutShort(host: Host, plan: Plan): string {
  return [
    `Outcome unknown: solops was stopped during "${plan.title}".`,
    'A command that had started may still be running, and is left to finish. No later one will run.',
    `Look at ${host.name} before you try again.`,
  ].join('\n');
}

const STEP_WORDS: Record<StepOutcome['status'], string> = {
  ran: 'ran',
  failed: 'failed',
  unknown: 'unknown',
  'not-run': 'not run',
};

/** All that an outcome says beyond its message. The steps are listed when it matters which of them ran. */
export function outcomeDetails({ status, details, steps, saved, undo = [] }: Outcome): string[] {
  const stoppedMidway = status !== 'not-played' && steps.length > 1 && steps.some((step) => step.status !== 'ran');
  const stepLines = stoppedMidway ? steps.map((step) => `${STEP_WORDS[step.status].padEnd(8)} ${step.command}`) : [];
  const undoLines = undo.map((command, index) => `${index === 0 ? 'To undo:' : 'and then:'} ${command}`);
  return [...details, ...stepLines, ...saved.map((path) => `Saved ${path}`), ...undoLines];
}
