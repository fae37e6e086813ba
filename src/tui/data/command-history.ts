import type { Outcome, Plan, StepCommand } from '../../host/plan.js';
import { showCommand } from '../../host/quote.js';
import { type CommandResult, type Elevation, succeeded } from '../../host/runner.js';
import { withoutSecrets } from '../../text/secrets.js';

export interface HistoryEntry {
  id: string;
  time: Date;
  kind: 'change' | 'outcome' | 'read';
  text: string;
  result: string;
  failed: boolean;
  /** How often a read has run. */
  runs: number;
  stderr?: string;
  outcome?: Outcome;
}

const MOST_CHANGES = 500;
const MOST_READS = 200;
const STDERR_TO_KEEP = 4000;

/** A change that the demo does not play has not failed. */
export function isFailure(status: string): boolean {
  return !['done', 'unchanged', 'not-played'].includes(status);
}

/** What has been run on one host. Each change is kept; a read that repeats is one entry. */
export class CommandHistory {
  #changes: HistoryEntry[] = [];
  readonly #reads = new Map<string, HistoryEntry>();
  #listed: HistoryEntry[] | undefined;
  #nextId = 0;

  constructor(private readonly elevate: Elevation | undefined) {}

  /** Changes, newest first, and then reads. */
  get entries(): HistoryEntry[] {
    this.#listed ??= [...this.#changes, ...this.#reads.values()];
    return this.#listed;
  }

  addCommand(command: StepCommand, result: CommandResult): void {
    const text = showCommand(command, this.elevate);
    const entry = {
      time: new Date(),
      text,
      result: result.ending === 'exited' ? `exit ${result.exitCode}` : result.ending,
      failed: !succeeded(result),
      stderr: withoutSecrets(result.stderr, command.secrets ?? []).slice(0, STDERR_TO_KEEP),
    };
    if (command.changes) this.#addChange({ ...entry, kind: 'change' });
    else this.#addRead({ ...entry, id: text, kind: 'read', runs: (this.#reads.get(text)?.runs ?? 0) + 1 });
  }

  addOutcome(plan: Plan, outcome: Outcome): void {
    const failed = isFailure(outcome.status);
    this.#addChange({ time: new Date(), kind: 'outcome', text: plan.title, result: outcome.status, failed, outcome });
  }

  #addChange(entry: Omit<HistoryEntry, 'id' | 'runs'>): void {
    this.#changes = [{ ...entry, id: String(this.#nextId++), runs: 1 }, ...this.#changes].slice(0, MOST_CHANGES);
    this.#listed = undefined;
  }

  #addRead(entry: HistoryEntry): void {
    this.#reads.set(entry.id, entry);
    const [oldest] = this.#reads.keys();
    if (this.#reads.size > MOST_READS && oldest !== undefined) this.#reads.delete(oldest);
    this.#listed = undefined;
  }
}
