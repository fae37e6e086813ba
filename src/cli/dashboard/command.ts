import type { Command } from 'commander';
import { UsageError } from '../../text/errors.js';
import { didYouMean } from '../../text/suggest.js';

/** What `solops` does with no command. */
export function addDashboardAction(program: Command): void {
  program
    .helpCommand(true)
    .allowExcessArguments()
    .action(async () => {
      // With an action of its own, commander no longer refuses an unknown command.
      const [word] = program.args;
      if (word !== undefined) {
        const help =
          didYouMean(
            word,
            program.commands.map((command) => command.name()),
          ) ?? 'See solops --help.';
        throw new UsageError(`unknown command "${word}"`, { help });
      }
      const { openDashboard } = await import('./open.js');
      await openDashboard(program.opts());
    });
}
