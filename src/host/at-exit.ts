import { onExit } from 'signal-exit';

const cleanUps = new Set<{ run: () => void }>();
let removeSignalHook: (() => void) | undefined;

/**
 * Runs a synchronous clean-up however the process ends: by itself, by a signal or by a crash. Returns the way to call
 * it off. One hook serves them all, because signal-exit skips a hook when another is removed while they run.
 */
export function atExit(run: () => void): () => void {
  const cleanUp = { run };
  cleanUps.add(cleanUp);
  if (!removeSignalHook) {
    removeSignalHook = onExit(runAll);
    // Ink loads an older signal-exit, which can remove this version's hook for a normal exit.
    process.on('exit', runAll);
  }
  return () => {
    if (!cleanUps.delete(cleanUp) || cleanUps.size > 0) return;
    removeSignalHook?.();
    removeSignalHook = undefined;
    process.off('exit', runAll);
  };
}

function runAll(): void {
  const due = [...cleanUps];
  cleanUps.clear();
  for (const { run } of due) {
    try {
      run();
    } catch {
      // A terminal that has hung up cannot be restored, and the children must still be stopped.
    }
  }
}
