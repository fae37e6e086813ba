import { once } from 'node:events';
import { createHost } from '../../src/host/host.js';
import { openHost } from '../../src/open-host.js';
import { openDashboard } from '../support/dashboard.js';
import { MemoryTerminal } from '../support/memory-terminal.js';

export const LARGE = { width: 160, height: 50 };

/**
 * The dashboard on either demo host, with no colour. `commands` lists all that it runs, and `alter` rewrites what
 * the commands that match a pattern print.
 */
export async function watchedDemo({ demoHost = undefined, size = undefined, altered = [], kind = 'demo' } = {}) {
  const demo = await openHost({ kind: 'demo', demoHost });
  const commands: string[] = [];
  const changes: string[] = [];
  const rewrites: [RegExp, (stdout: string) => string][] = [...altered];
  const run = async (command, options) => {
    const text = command.argv.join(' ');
    commands.push(text);
    if (command.changes) changes.push(text);
    const result = await demo.runner.run(command, options);
    const matching = rewrites.filter(([pattern]) => pattern.test(text));
    return { ...result, stdout: matching.reduce((stdout, [, rewrite]) => rewrite(stdout), result.stdout) };
  };
  const stream = async (command, onOutput, options) => {
    commands.push(command.argv.join(' '));
    const result = await demo.runner.stream(command, onOutput, options);
    // A live zpool iostat goes on running. One that ended at once would be started again without a pause.
    const isWatch = kind !== 'demo' && command.argv.includes('iostat');
    if (isWatch && !options.signal.aborted) await once(options.signal, 'abort');
    return result;
  };
  const runner = { run, stream, now: () => demo.runner.now(), close: () => demo.runner.close() };
  const terminal = new MemoryTerminal(size, { colours: 0, unicode: true, privateModes: true });
  const dashboard = await openDashboard(createHost(runner, demo.facts, { kind, name: demo.name }), { terminal });
  return {
    ...dashboard,
    changes,
    count: (pattern: RegExp) => commands.filter((text) => pattern.test(text)).length,
    alter: (pattern: RegExp, rewrite: (stdout: string) => string) => rewrites.push([pattern, rewrite]),
    /** Screens are loaded when they are first shown. */
    async goTo(key: string, wanted: string | RegExp) {
      dashboard.send(key);
      await dashboard.sees(wanted);
    },
  };
}
