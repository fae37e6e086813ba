import { closeSync, constants, openSync, readSync } from 'node:fs';
import { setTimeout as sleep, setImmediate as turn } from 'node:timers/promises';

const OWN_PROCESS_GROUP = 0;
const SETTLE_MS = 30;

/** Resolves once the signals and the input that were pending have been handled. */
export async function settle(): Promise<void> {
  await sleep(SETTLE_MS);
  // On a busy machine the timer can fire before the event loop has polled.
  await turn();
}

/**
 * Stops this process, or its whole job, until it is in the foreground again. A shell notices only when the process that
 * it started stops, which may be npm or a script. Returns false if the signal was discarded, as it is when no shell
 * with job control could continue the job.
 */
export async function stopUntilForeground(scope: 'job' | 'process'): Promise<boolean> {
  let wasStopped = false;
  const onContinued = () => {
    wasStopped = true;
  };
  process.on('SIGCONT', onContinued);
  process.kill(scope === 'job' ? OWN_PROCESS_GROUP : process.pid, 'SIGTSTP');
  // `kill %1` sends SIGTERM and then SIGCONT, and must end the process before it stops again.
  await settle();
  process.off('SIGCONT', onContinued);
  waitForForeground();
  return wasStopped;
}

/** Reading the terminal stops a job that was continued with `bg`, until `fg`. */
export function waitForForeground(): void {
  let terminal: number | undefined;
  try {
    terminal = openSync('/dev/tty', constants.O_RDONLY | constants.O_NONBLOCK);
    readSync(terminal, Buffer.alloc(1));
  } catch {
    // There is nothing to read, or no controlling terminal.
  } finally {
    if (terminal !== undefined) closeSync(terminal);
  }
}
