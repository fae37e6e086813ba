import { Argument, type Command, Option } from 'commander';
import { OUTPUT_KINDS } from '../../health/saved/read-outputs.js';
import { withExamples } from '../examples.js';

export function addParseCommand(program: Command): void {
  const command = program
    .command('parse')
    .description("Turn a command's saved output into JSON")
    .addArgument(new Argument('<kind>', 'which command printed it').choices(['auto', ...OUTPUT_KINDS]))
    .argument('[file]', 'the saved output; - or nothing reads standard input', '-')
    .addOption(
      new Option('--format <format>', 'one document, or one line for each record')
        .choices(['json', 'jsonl'])
        .default('json'),
    )
    .action(async (kind, file, { format }) => (await import('./parse.js')).parseFile(kind, file, format));
  withExamples(
    command,
    'solops parse auto demo/zpool-status.txt',
    'solops parse zpool-iostat --format jsonl demo/zpool-iostat-v-1-3.txt',
  );
}
