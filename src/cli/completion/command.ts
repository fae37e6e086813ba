import { Argument, type Command } from 'commander';
import { withExamples } from '../examples.js';

export function addCompletionCommand(program: Command): void {
  const completion = program
    .command('completion')
    .description('Print a script that completes solops and smfgen in a shell')
    .addArgument(new Argument('<shell>', 'the shell').choices(['bash', 'zsh']))
    .action(async (shell: 'bash' | 'zsh') => {
      const { completionScript } = await import('./script.js');
      const { createSmfgenProgram } = await import('../smfgen/program.js');
      process.stdout.write([program, createSmfgenProgram()].map((one) => completionScript(one, shell)).join('\n'));
    });
  withExamples(completion, 'solops completion bash', 'solops completion zsh');
}
