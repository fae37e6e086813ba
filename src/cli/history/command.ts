import type { Command } from 'commander';
import { withExamples } from '../examples.js';
import { addListOptions } from '../options.js';

export function addHistoryCommand(program: Command): void {
  const command = addListOptions(program.command('history'))
    .description('List the changes made from this machine, or show one with its backups and how to undo it')
    .argument('[id]', 'the id of a change, a unique part of it, or "last"')
    .action(async (id, _, self) => (await import('./history.js')).history(id, self.optsWithGlobals()));
  withExamples(command, 'solops history', 'solops --host root@db1 history last');
}
