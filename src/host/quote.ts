import { SolopsError } from '../text/errors.js';
import { printable } from '../text/printable.js';
import { type Command, type Elevation, elevationPrefix } from './runner.js';

/** One word for a Bourne shell, in which even `^` is special. */
export function shellQuote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** A command as a person would type it, safe to print. */
export function showCommand(command: Command, elevate?: Elevation): string {
  const { carries } = command;
  const shown = carries ? throughZlogin(carries.zone, carries) : command;
  return printable([...elevationPrefix(shown, elevate), ...shown.argv].map(shellQuote).join(' '));
}

/** Words for a program, such as ssh or zlogin, that joins them and has a second shell read the line. */
export function forSecondShell(words: readonly string[]): readonly string[] {
  const line = words.map(shellQuote).join(' ');
  return line.includes("'") ? [line] : words;
}

/** What a person would type in the global zone to run a command in a zone, or the command itself if there is no zone. */
export function throughZlogin(zone: string | undefined, command: Command): Command {
  if (zone === undefined) return command;
  return { ...command, argv: ['zlogin', zone, ...forSecondShell(command.argv)], privileged: true };
}

/** Returns a name from a user or a host, once it is sure that no program will take it for an option. */
export function operand(value: string, what: string): string {
  if (value === '') throw new SolopsError(`the ${what} is empty`);
  if (value.startsWith('-'))
    throw new SolopsError(`the ${what} "${value}" starts with "-", so it would act as an option`);
  if (/[\x00-\x1f\x7f]/.test(value))
    throw new SolopsError(`the ${what} "${printable(value)}" holds a control character`);
  return value;
}
