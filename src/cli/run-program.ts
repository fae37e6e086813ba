import { type Command, CommanderError } from 'commander';
import { causeOf, errorCode, SolopsError } from '../text/errors.js';
import { withLongChangeOptions } from './change-options.js';
import { type CommandLine, hasOption, readCommandLine, valuesOf } from './command-line.js';
import { describeFailure, inOwnStyle } from './failure.js';
import { note, noteJson } from './output.js';

const FAILURE = 1;
const WRONG_USAGE = 2;

/** How a command fails, if not as the others do. */
interface FailureVerdict {
  status: string;
  exitStatus: number;
}

const FAILURE_VERDICTS = new WeakMap<Command, FailureVerdict>();

/** One verdict for every failure of a command. For `check`, whose callers would read 1 and 2 as verdicts on a host. */
export function failWithVerdict(command: Command, verdict: FailureVerdict): void {
  FAILURE_VERDICTS.set(command, verdict);
}

/** Runs a command line, and turns whatever goes wrong into a message, an exit status and, if it was asked for, JSON. */
export async function runProgram(program: Command): Promise<void> {
  const args = process.argv.slice(2);
  const line = readCommandLine(program, args);
  const wantsJson = hasOption(line, '--json') || valuesOf(line, '--format').at(-1) === 'json';
  const fail = (error: unknown) => {
    // The help and the version end in this way too.
    if (error instanceof CommanderError && error.exitCode === 0) return;
    const failure = describeFailure(inOwnStyle(error, line.command));
    const command = namedCommand(program, args);
    const verdict = command && FAILURE_VERDICTS.get(command);
    process.exitCode = verdict?.exitStatus ?? (failure.code === 'usage' ? WRONG_USAGE : FAILURE);
    // Never on stdout, where a script that counts faults would read it as a result with none.
    if (wantsJson) noteJson({ ...verdict, error: failure });
    else note([`${program.name()}: ${failure.message}`, ...(failure.help ? [failure.help] : [])].join('\n'));
  };
  const failNow = (error: unknown) => {
    fail(error);
    process.exit();
  };
  process.stdout.on('error', (error) => {
    // The reader has all it wants, as with `| head`.
    if (errorCode(error) === 'EPIPE') process.exit();
    failNow(new SolopsError(`cannot write the output: ${causeOf(error)}`));
  });
  process.stderr.on('error', () => undefined);
  process.on('uncaughtException', failNow);
  throwInsteadOfExiting(program, wantsJson);
  await parse(program, line, args).catch(fail);
}

async function parse(program: Command, line: CommandLine, args: string[]): Promise<void> {
  const [word] = line.operands;
  const asksAboutProgram = line.options.some(({ text }) => ['-h', '--help', '-V', '--version'].includes(text));
  // After an option that is not known, the word may be that option's value.
  const followsUnknownOption = line.options.some(
    ({ option, text, index }) => !option && !/^-[ny]+$/.test(text) && index < (word?.index ?? 0),
  );
  if (word && word.text !== 'help' && line.command.commands.length > 0 && !asksAboutProgram && !followsUnknownOption) {
    throw (await import('./unknown-command.js')).unknownCommand(line, word, args);
  }
  await program.parseAsync(withLongChangeOptions(line, args), { from: 'user' });
}

/** Commander cannot say, since a bad global option stops it before it has looked for the command. */
function namedCommand(program: Command, args: string[]): Command | undefined {
  const takesValue = (flag: string | undefined) =>
    program.options.some(({ long, required }) => required && long === flag);
  const names = args.filter((_, index) => !takesValue(args[index - 1]));
  return names.flatMap((name) => program.commands.find((command) => command.name() === name) ?? [])[0];
}

/** Commander's own message is dropped, and under --json so is the help that it prints for a missing command. */
function throwInsteadOfExiting(command: Command, wantsJson: boolean): void {
  const drop = () => undefined;
  command.exitOverride().configureOutput({ outputError: drop, ...(wantsJson && { writeErr: drop }) });
  for (const subcommand of command.commands) throwInsteadOfExiting(subcommand, wantsJson);
}
