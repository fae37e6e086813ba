import { Argument, type Command } from 'commander';
import { withExamples } from '../examples.js';
import { NAMES_COMMAND } from './kinds.js';

export function addCompletionCommand(program: Command): void {
  const completion = program
    .command('completion')
    .description('Print a script that completes commands, options and the names of services, pools, zones and hosts')
    .addArgument(new Argument('<shell>', 'the shell to write it for').choices(['bash', 'zsh']))
    .action(async (shell: 'bash' | 'zsh') => {
      const { completionScript } = await import('./script.js');
      const { createSmfgenProgram } = await import('../smfgen/program.js');
      process.stdout.write([program, createSmfgenProgram()].map((one) => completionScript(one, shell)).join('\n'));
    });
  withExamples(completion, 'solops completion bash', 'solops completion zsh');
  program
    .command(`${NAMES_COMMAND} <position> [words...]`, { hidden: true })
    .action(async (position, words) => (await import('./names.js')).printNames(program, Number(position), words));
}
