import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolders } from '../files/make-folders.js';
import { showCommand } from './quote.js';
import { type Command, type CommandResult, type Elevation, type Runner, succeeded } from './runner.js';
import { changeScript } from './shell/scripts.js';
import type { ScriptShell } from './shell/shell.js';
import type { Delivery } from './supervised-run.js';

/** What is written down about a change while it runs, in a file named by its label. */
interface Note {
  command: string;
  /** The solops process that still waits for it. */
  waiter?: number;
}

const LABEL = /^solops-change-[0-9a-f]+$/;
const PGREP_NO_MATCH = 1;

/** Starts one host's changes, and remembers those whose end was not seen, so that no other is started over them. */
export class UnfinishedChanges {
  readonly #abandoned = new Map<string, { command: string; shell: ScriptShell }>();

  /** Notes in `folder` tell later runs of solops, even if this one is killed. */
  constructor(private readonly folder: string | undefined) {}

  async start(shell: ScriptShell, command: Command, elevate: Elevation | undefined, delivery: Delivery) {
    const label = `solops-change-${randomBytes(8).toString('hex')}`;
    const shown = showCommand(command, elevate);
    this.#writeNote(label, { command: shown, waiter: process.pid });
    const answer = await shell.change(changeScript(command, elevate, label), delivery);
    if (shell.lastCommand === 'ended') this.#forget(label);
    else {
      this.#abandoned.set(label, { command: shown, shell });
      this.#writeNote(label, { command: shown });
    }
    return { argv: command.argv, ...answer } satisfies CommandResult;
  }

  /** Why no change may start now, or undefined if one may. */
  async obstacle(runner: Pick<Runner, 'run'>, signal: AbortSignal | undefined): Promise<string | undefined> {
    for (const [label, { command }] of new Map<string, Note>([...this.#readNotes(), ...this.#abandoned])) {
      const earlier = `an earlier change, \`${command}\`,`;
      const state = this.#abandoned.get(label)?.shell.lastCommand ?? 'unknown';
      if (state === 'running') return `${earlier} is still running. Wait for it to end.`;
      if (state === 'unknown') {
        // The brackets keep the pattern from matching another pgrep's own command line.
        const found = await runner.run({ argv: ['pgrep', '-f', label.replace('-', '[-]')] }, { signal });
        if (succeeded(found)) return `${earlier} is still running. Wait for it to end.${this.#override(label)}`;
        const isOver = found.exitCode === PGREP_NO_MATCH || found.ending === 'not-found';
        const cause = found.stderr.trim() || `pgrep: ${found.ending.replace('-', ' ')}`;
        if (!isOver) return `cannot tell whether ${earlier} has ended: ${cause}.${this.#override(label)}`;
      }
      this.#forget(label);
    }
    return undefined;
  }

  /** A change can hang for good, and must not block the one that would fix the host. */
  #override(label: string): string {
    if (!this.folder || this.#abandoned.has(label)) return '';
    return `\nTo go ahead regardless, delete ${join(this.folder, label)}`;
  }

  #forget(label: string): void {
    this.#abandoned.delete(label);
    this.#inFolder((folder) => rmSync(join(folder, label), { force: true }));
  }

  #writeNote(label: string, note: Note): void {
    this.#inFolder((folder) => {
      makeFolders(folder, 0o700);
      writeFileSync(join(folder, label), JSON.stringify(note), { mode: 0o600 });
    });
  }

  /** Leaves out changes that a live solops waits for: refusing over those would cut a plan off between its steps. */
  #readNotes(): [string, Note][] {
    const labels = this.#inFolder((folder) => readdirSync(folder).filter((name) => LABEL.test(name))) ?? [];
    return labels.flatMap((label): [string, Note][] => {
      const note = this.#inFolder((folder): Note | null => JSON.parse(readFileSync(join(folder, label), 'utf8')));
      return isAlive(note?.waiter) ? [] : [[label, { command: note?.command ?? label }]];
    });
  }

  /** A full or unwritable disk must not stop the change that would fix it. */
  #inFolder<T>(work: (folder: string) => T): T | undefined {
    try {
      return this.folder === undefined ? undefined : work(this.folder);
    } catch {
      return undefined;
    }
  }
}

function isAlive(pid: number | undefined): boolean {
  try {
    return pid !== undefined && pid > 0 && process.kill(pid, 0);
  } catch {
    return false;
  }
}
