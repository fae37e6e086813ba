import type { Command, CommandResult, Runner, RunOptions } from './runner.js';

/** The same runner, with every read marked as `shared`. */
export function sharingShell(runner: Runner): Runner {
  return {
    ...forwarding(runner),
    run: (command, options) => runner.run(command, { shared: true, ...options }),
    stream: (command, onOutput, options) => runner.stream(command, onOutput, { shared: true, ...options }),
  };
}

/**
 * Starts these reads now. Those who first ask for one get its answer, without a round trip of their own, so they must
 * ask at once and use the same signal. Later on the command is run again.
 */
export function readingAhead(runner: Runner, commands: readonly Command[], options: RunOptions): Runner {
  const answers = new Map<string, Promise<CommandResult>>();
  for (const command of commands) {
    const key = JSON.stringify(command);
    if (!answers.has(key)) answers.set(key, runner.run(command, options));
  }
  const run: Runner['run'] = (command, runOptions) => {
    const key = JSON.stringify(command);
    const answer = answers.get(key);
    if (!answer) return runner.run(command, runOptions);
    // Two sources may start with the same command.
    queueMicrotask(() => answers.delete(key));
    return answer;
  };
  return { ...forwarding(runner), run };
}

function forwarding(runner: Runner): Runner {
  return {
    run: (command, options) => runner.run(command, options),
    stream: (command, onOutput, options) => runner.stream(command, onOutput, options),
    now: () => runner.now(),
    recordedSources: runner.recordedSources,
    controlPath: () => runner.controlPath?.(),
    close: () => runner.close(),
  };
}
