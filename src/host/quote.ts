import { SolopsError } from '../text/errors.js';
import { printable } from '../text/printable.js';
import { type Command, type Elevation, elevationPrefix } from './runner.js';

/** One word for a Bourne shell, in which even `^` is special. */
export function shellQuote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** A command as a person would type it, safe to print. */
export function showCommand(command: Command, elevate?: Elevation): string {
  return printable([...elevationPrefix(command, elevate), ...command.argv].map(shellQuote).join(' '));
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
