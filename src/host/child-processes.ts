import type { ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { execa } from 'execa';
import { causeOf } from '../text/errors.js';
import { atExit } from './at-exit.js';
import { type Delivery, type ProcessResult, SupervisedRun } from './supervised-run.js';

export interface ProcessRequest extends Delivery {
  file: string;
  args: readonly string[];
  env?: Record<string, string>;
  input?: string;
  /** Stay in our terminal's session, which sudo's cached credentials are tied to. */
  keepTerminal?: boolean;
  /** Called once the process has really gone, which can be long after its deadline. */
  onGone?: () => void;
}

const GRACE_MS = 1000;

/** Runs local commands that only read. Each is stopped at its deadline, when cancelled, or when solops exits. */
export class ChildProcesses {
  readonly #runs = new Set<SupervisedRun>();

  run(request: ProcessRequest): Promise<ProcessResult> {
    const child = execa(request.file, request.args, {
      env: request.env,
      input: request.input ?? '',
      buffer: false,
      reject: false,
      cleanup: false,
      // Its own process group, so that a wrapper script's children are stopped with it.
      detached: !request.keepTerminal,
    });
    // A child that has ended is not signalled, because its process id may have been reused.
    const send = (signal: NodeJS.Signals) => {
      if (this.#runs.has(run)) signalChild(child, !request.keepTerminal, signal);
    };
    const run = new SupervisedRun(request, () => stop(child, send));
    const removeExitHook = atExit(() => {
      send('SIGTERM');
      send('SIGKILL');
    });
    this.#runs.add(run);
    child.stdout.setEncoding('utf8').on('data', (text: string) => run.addOutput(text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => run.addError(text));
    void child.then((result) => {
      removeExitHook();
      this.#runs.delete(run);
      request.onGone?.();
      if (result.exitCode !== undefined) return run.end('exited', result.exitCode);
      run.addError(result.signal ? `ended by ${result.signal}` : causeOf(result.cause));
      run.end(result.signal ? 'interrupted' : 'not-started');
    });
    return run.result;
  }

  stopAll(): void {
    for (const run of this.#runs) run.cancel();
  }
}

function signalChild({ pid }: ChildProcess, leadsGroup: boolean, signal: NodeJS.Signals): void {
  // sudo passes SIGTERM on, while SIGKILL would orphan its command.
  if (pid === undefined || (!leadsGroup && signal === 'SIGKILL')) return;
  try {
    process.kill(leadsGroup ? -pid : pid, signal);
  } catch {
    // It has gone already, or now belongs to root.
  }
}

/** Sends SIGTERM and later SIGKILL, but does not wait for the child: zpool on a suspended pool survives both. */
function stop(child: ChildProcess, send: (signal: NodeJS.Signals) => void): void {
  send('SIGTERM');
  setTimeout(() => send('SIGKILL'), GRACE_MS).unref();
  stopWaitingFor(child);
}

/** Lets this process exit while the child lives. Until then its output is still read. */
export function stopWaitingFor(child: ChildProcess): void {
  child.unref();
  for (const pipe of [child.stdin, child.stdout, child.stderr]) (pipe as Socket | null)?.unref?.();
}
