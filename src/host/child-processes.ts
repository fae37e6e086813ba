import type { ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { execa } from 'execa';
import { onExit } from 'signal-exit';
import { causeOf } from '../text/errors.js';
import { MEGABYTE } from '../text/read-input.js';
import type { CommandResult, Ending } from './runner.js';

export interface ProcessRequest {
  file: string;
  args: readonly string[];
  env?: Record<string, string>;
  input?: string;
  timeoutMs?: number;
  signal?: AbortSignal;
  /** Receives standard output, which is then not kept. */
  onOutput?: (text: string) => void;
  /** Stay in our terminal's session, which sudo's cached credentials are tied to. */
  keepTerminal?: boolean;
  /** Called once the process has really gone, which can be long after its deadline. */
  onGone?: () => void;
}

export type ProcessResult = Omit<CommandResult, 'argv'>;

const MAX_OUTPUT_CHARACTERS = 64 * MEGABYTE;
const MAX_STDERR_CHARACTERS = MEGABYTE;
const GRACE_MS = 1000;

/** Starts processes, and sees to it that none outlives its deadline's answer or this program. */
export class ChildProcesses {
  readonly #stoppers = new Map<ChildProcess, (signal: NodeJS.Signals) => void>();
  #removeExitHook: (() => void) | undefined;

  run(request: ProcessRequest): Promise<ProcessResult> {
    return new Promise((resolve) => {
      const child = execa(request.file, request.args, {
        env: request.env,
        input: request.input ?? '',
        buffer: false,
        reject: false,
        cleanup: false,
        // Its own process group, so that a wrapper script's children are stopped with it.
        detached: !request.keepTerminal,
      });
      const output = { stdout: '', stderr: '' };
      let settled = false;
      const settle = (ending: Ending, exitCode: number | null = null) => {
        settled = true;
        clearTimeout(deadline);
        request.signal?.removeEventListener('abort', cancel);
        resolve({ ending, exitCode, ...output });
      };
      const abandon = (ending: Ending) => {
        if (settled) return;
        this.#stop(child);
        settle(ending);
      };
      const cancel = () => abandon('interrupted');
      const deadline = request.timeoutMs ? setTimeout(abandon, request.timeoutMs, 'timed-out') : undefined;

      this.#track(child, !request.keepTerminal);
      child.stdout.setEncoding('utf8').on('data', (text: string) => {
        if (settled) return;
        if (request.onOutput) return request.onOutput(text);
        output.stdout += text;
        if (output.stdout.length <= MAX_OUTPUT_CHARACTERS) return;
        output.stderr = `it printed more than the limit of ${MAX_OUTPUT_CHARACTERS / MEGABYTE} MB`;
        cancel();
      });
      child.stderr.setEncoding('utf8').on('data', (text: string) => {
        if (output.stderr.length < MAX_STDERR_CHARACTERS) output.stderr += text;
      });
      void child.then((result) => {
        this.#forget(child);
        request.onGone?.();
        if (result.exitCode !== undefined) return settle('exited', result.exitCode);
        output.stderr += result.signal ? `ended by ${result.signal}` : causeOf(result.cause);
        settle(result.signal ? 'interrupted' : 'not-started');
      });
      request.signal?.addEventListener('abort', cancel);
      if (request.signal?.aborted) cancel();
    });
  }

  stopAll(): void {
    for (const child of this.#stoppers.keys()) this.#stop(child);
  }

  /** Asks, then insists, and waits for neither: zpool on a suspended pool survives SIGKILL. */
  #stop(child: ChildProcess): void {
    this.#stoppers.get(child)?.('SIGTERM');
    setTimeout(() => this.#stoppers.get(child)?.('SIGKILL'), GRACE_MS).unref();
    child.unref();
    for (const pipe of [child.stdin, child.stdout, child.stderr]) (pipe as Socket | null)?.unref?.();
  }

  #track(child: ChildProcess, leadsGroup: boolean): void {
    this.#stoppers.set(child, (signal) => {
      // sudo passes SIGTERM on, while SIGKILL would orphan its command.
      if (child.pid === undefined || (!leadsGroup && signal === 'SIGKILL')) return;
      try {
        process.kill(leadsGroup ? -child.pid : child.pid, signal);
      } catch {
        // It has gone already, or now belongs to root.
      }
    });
    this.#removeExitHook ??= onExit(() => {
      for (const stop of this.#stoppers.values()) {
        stop('SIGTERM');
        stop('SIGKILL');
      }
    });
  }

  #forget(child: ChildProcess): void {
    this.#stoppers.delete(child);
    if (this.#stoppers.size > 0) return;
    this.#removeExitHook?.();
    this.#removeExitHook = undefined;
  }
}
