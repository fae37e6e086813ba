import { Argument, type Command, Option } from 'commander';
import { UsageError } from '../../text/errors.js';
import { withExamples } from '../examples.js';

export function addParseCommand(program: Command, kinds: readonly string[]): void {
  const command = program
    .command('parse')
    .description("Turn a command's saved output into JSON")
    .addArgument(new Argument('<kind>', 'which command printed it').choices(['auto', ...kinds, 'dhcpd']))
    .argument('[file]', 'the saved output, or dhcpd.conf; - or nothing reads standard input', '-')
    .addOption(
      new Option('--format <format>', 'one document, or one line for each record')
        .choices(['json', 'jsonl'])
        .default('json'),
    )
    .option('--leases <file>', "with the kind dhcpd, the server's lease file")
    .action(async (kind, file, { format, leases }) => {
      if (kind === 'dhcpd') return (await import('./dhcpd.js')).parseDhcpd(file, leases, format);
      if (leases !== undefined) throw new UsageError('--leases goes only with the kind dhcpd');
      return (await import('./parse.js')).parseFile(kind, file, format);
    });
  withExamples(
    command,
    'solops parse auto demo/zpool-status.txt',
    'solops parse zpool-iostat --format jsonl demo/zpool-iostat-v-1-3.txt',
  );
}
