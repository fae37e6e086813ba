import type { Command } from 'commander';

const EXAMPLES = new WeakMap<Command, string[]>();

/** Whole command lines, shown in `--help` and in the manual page. */
export function withExamples(command: Command, ...examples: string[]): Command {
  EXAMPLES.set(command, examples);
  const heading = examples.length === 1 ? 'Example' : 'Examples';
  return command.addHelpText('after', `\n${heading}:\n${examples.map((example) => `  ${example}`).join('\n')}`);
}

export function examplesOf(command: Command): string[] {
  return EXAMPLES.get(command) ?? [];
}
