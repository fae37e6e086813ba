import type { Command } from 'commander';
import { withExamples } from '../examples.js';

export function addRecordCommand(program: Command): void {
  const command = program
    .command('record')
    .description('Save the state of a host in a folder, to open later with --replay')
    .argument('[dir]', 'a new or empty folder')
    .option('--redact', 'replace host names, serial numbers, addresses and MACs, for a bug report')
    .option('--properties', "also capture each service's properties, which can hold passwords")
    .option('--script', 'print a shell script that makes the recording on a host without Node')
    .action(async (folder: string | undefined) => {
      const { record } = await import('./record.js');
      await record(folder, command.optsWithGlobals());
    });
  withExamples(
    command,
    'solops record --host root@db1 before-patching',
    'solops record --replay before-patching --redact bug-report',
    'solops record --script',
  );
}
