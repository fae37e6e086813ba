import type { Argument, Command } from 'commander';
import { pathOf } from '../command-line.js';

export type NameKind = 'service' | 'pool' | 'zone' | 'host';

/** The hidden command that a completion script asks for names. */
export const NAMES_COMMAND = 'complete-names';

export const KIND_OF_OPTION = new Map<string, NameKind>([
  ['--host', 'host'],
  ['--zone', 'zone'],
]);

/** By the noun, and then the name of the argument. */
const KIND_OF_ARGUMENT = new Map<string, NameKind>([
  ['service name', 'service'],
  ['service pattern', 'service'],
  ['pool pool', 'pool'],
  ['pool operands', 'pool'],
]);

export function kindOfArgument(command: Command, argument: Argument | undefined): NameKind | undefined {
  return KIND_OF_ARGUMENT.get(`${pathOf(command)[1]} ${argument?.name()}`);
}
