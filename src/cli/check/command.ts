import { type Command, InvalidArgumentError, Option } from 'commander';
import { withExamples } from '../examples.js';
import { failWithVerdict } from '../run-program.js';
import { FORMATTERS } from './formats.js';

const UNKNOWN = { status: 'unknown', exitStatus: 3 };

export function addCheckCommand(program: Command): void {
  const check = program
    .command('check')
    .summary('Check the health of hosts, a recording or saved output')
    .description(
      'Check the health of hosts, a recording or saved output. Exits 0 OK, 1 warning, 2 critical, 3 unknown.',
    )
    .argument('[file...]', 'saved or pasted output, of any kind that `solops parse` reads; - is standard input')
    .addOption(
      new Option('--format <format>', 'how to print the result (default: text)').choices(Object.keys(FORMATTERS)),
    )
    .option('--output <file>', 'write the result to this file, atomically, and print nothing')
    .option('--baseline <dir>', 'report only what is new since this recording')
    .option('--hosts <file>', 'check the hosts in this file, one on each line; --host can be repeated too')
    .option('--jobs <count>', 'how many hosts to check at a time', wholeNumberUpTo(256), 25)
    .option('--timeout <seconds>', 'how long each host may take', wholeNumberUpTo(86_400), 120)
    .option('--quiet', 'show no progress')
    .option('--allow-empty', 'accept an empty file as the output of a command that had nothing to report');
  failWithVerdict(check, UNKNOWN);
  withExamples(
    check,
    'solops check --demo',
    'solops check faulty.txt status.txt',
    'solops check --host root@db1 --baseline before-patching',
    'solops check --hosts fleet.txt --format prometheus --output solops.prom',
  ).action(async (files: string[]) => {
    await (await import('./check.js')).check(files, check.optsWithGlobals());
  });
}

function wholeNumberUpTo(limit: number): (text: string) => number {
  return (text) => {
    if (/^[1-9]\d*$/.test(text) && Number(text) <= limit) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 1 to ${limit}.`);
  };
}
