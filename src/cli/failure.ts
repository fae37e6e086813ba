import { type Command, CommanderError } from 'commander';
import { causeOf, type ErrorCode, InputError, type InputPlace, SolopsError, UsageError } from '../text/errors.js';
import { pathOf } from './command-line.js';

/** What went wrong, as it is printed. Under `--json` this is the value of `error`. */
export interface Failure extends InputPlace {
  code: ErrorCode;
  message: string;
  help: string | null;
}

export function describeFailure(error: unknown): Failure {
  if (!(error instanceof SolopsError)) {
    const stack = process.env.SOLOPS_DEBUG && error instanceof Error ? error.stack : undefined;
    const help = stack ?? 'This is a bug. SOLOPS_DEBUG=1 shows where.';
    return { code: 'internal', message: `internal error: ${causeOf(error)}`, help };
  }
  const place = error instanceof InputError ? { file: error.file, line: error.line, column: error.column } : {};
  return { code: error.code, message: error.message, help: error.help ?? null, ...place };
}

/** Puts a complaint of commander's in the style of ours: the cause on one line, and what to do on the next. */
export function inOwnStyle(error: unknown, command: Command): unknown {
  if (!(error instanceof CommanderError)) return error;
  const name = pathOf(command).join(' ');
  // Commander has printed the help, which lists the commands.
  if (error.code === 'commander.help') return new UsageError(`give one of the commands of ${name}`);
  const [, cause = '', guess, advice] =
    /^(?:error: )?(.*?)(?:\n\((Did you mean .*)\)|(?<= is invalid.*)\. ([A-Z][^']*))?$/s.exec(error.message) ?? [];
  const message = cause.replace(/\. Expected/, ': expected').replace(/\.$/, '');
  return new UsageError(message, { help: guess ?? advice ?? `See ${name} --help.` });
}
