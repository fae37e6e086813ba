import type { Command } from 'commander';
import { withExamples } from '../examples.js';
import { addListOptions } from '../options.js';

export function addHistoryCommand(program: Command): void {
  const command = addListOptions(program.command('history'))
    .description('List the changes made from this machine, or show one with its saved copies and its way back')
    .argument('[id]', 'a change\'s id, any part of it that fits only one, or "last"')
    .action(async (id, _, self) => (await import('./history.js')).history(id, self.optsWithGlobals()));
  withExamples(command, 'solops history', 'solops --host root@db1 history last');
}
