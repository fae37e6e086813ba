import { type Command, CommanderError } from 'commander';
import { causeOf, errorCode, SolopsError, UsageError } from '../text/errors.js';
import { printableLines } from '../text/printable.js';
import { note } from './output.js';

const FAILURE = 1;
const WRONG_USAGE = 2;

const FAILURE_STATUSES = new WeakMap<Command, number>();

/** One exit status for every failure of a command. For `check`, whose callers would read 1 and 2 as verdicts. */
export function failWithStatus(command: Command, status: number): void {
  FAILURE_STATUSES.set(command, status);
}

/** Runs a command line, and turns whatever goes wrong into a message and an exit status. */
export async function runProgram(program: Command): Promise<void> {
  const fail = (error: unknown) => {
    const status = report(program.name(), error);
    const command = namedCommand(program, process.argv.slice(2));
    process.exitCode = status === 0 ? 0 : ((command && FAILURE_STATUSES.get(command)) ?? status);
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
  throwInsteadOfExiting(program);
  await program.parseAsync().catch(fail);
}

/** Commander cannot say, since a bad global option stops it before it has looked for the command. */
function namedCommand(program: Command, args: string[]): Command | undefined {
  const takesValue = (flag: string | undefined) =>
    program.options.some(({ long, required }) => required && long === flag);
  const names = args.filter((_, index) => !takesValue(args[index - 1]));
  return names.flatMap((name) => program.commands.find((command) => command.name() === name) ?? [])[0];
}

function throwInsteadOfExiting(command: Command): void {
  command.exitOverride().configureOutput({ outputError: (text, write) => write(printableLines(text)) });
  for (const subcommand of command.commands) throwInsteadOfExiting(subcommand);
}

function report(name: string, error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_USAGE;
  if (error instanceof SolopsError) {
    note(`${name}: ${error.message}`);
    if (error.help) note(error.help);
    return error instanceof UsageError ? WRONG_USAGE : FAILURE;
  }
  note(`${name}: internal error: ${causeOf(error)}`);
  note(
    process.env.SOLOPS_DEBUG && error instanceof Error
      ? `${error.stack}`
      : 'This is a bug. SOLOPS_DEBUG=1 shows where.',
  );
  return FAILURE;
}
