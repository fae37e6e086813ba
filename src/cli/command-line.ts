import type { Command, Option } from 'commander';

export interface Word {
  text: string;
  /** Its place among the arguments. */
  index: number;
}

export interface GivenOption extends Word {
  /** Undefined if the command has no such option, and for a group such as `-ty`. */
  option: Option | undefined;
  /** The next argument, or what follows `=`, in which case it has the option's own index. */
  value?: Word;
}

export interface CommandLine {
  /** The deepest command that the words name. */
  command: Command;
  commandWords: Word[];
  options: GivenOption[];
  operands: Word[];
}

/**
 * Sorts arguments as commander will, but runs nothing and refuses nothing. Commander stops at the first mistake, and
 * an error report or a completion needs the rest of the line too.
 */
export function readCommandLine(program: Command, args: readonly string[]): CommandLine {
  const words = args.map((text, index) => ({ text, index }));
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const line: CommandLine = { command: program, commandWords: [], options: [], operands: [] };

  // The program takes its own options from anywhere, before a subcommand sees what is left.
  const rest: Word[] = [];
  const waiting = words.slice(0, end);
  for (let word = waiting.shift(); word; word = waiting.shift()) {
    if (optionOf(program, word)) line.options.push(takeOption(program, word, waiting));
    else rest.push(word);
  }
  for (let word = rest.shift(); word; word = rest.shift()) {
    if (/^-./.test(word.text)) line.options.push(takeOption(line.command, word, rest));
    else addOperand(line, word);
  }
  for (const word of words.slice(end + 1)) addOperand(line, word);
  return line;
}

/** The values given to an option, such as `--host`, in order. */
export function valuesOf({ options }: CommandLine, long: string): string[] {
  return options.flatMap(({ option, value }) => (option?.long === long && value ? value.text : []));
}

export function hasOption({ options }: CommandLine, long: string): boolean {
  return options.some(({ option }) => option?.long === long);
}

/** The words that lead to a command: `solops`, `service`, `list`. */
export function pathOf(command: Command): string[] {
  return [...(command.parent ? pathOf(command.parent) : []), command.name()];
}

function optionOf(command: Command, { text }: Word): Option | undefined {
  const flag = text.startsWith('--') ? text.split('=', 1)[0] : text;
  return command.options.find(({ short, long }) => flag === short || flag === long);
}

function takeOption(command: Command, word: Word, following: Word[]): GivenOption {
  const option = optionOf(command, word);
  if (!option?.required) return { ...word, option };
  const equals = word.text.indexOf('=');
  const value = equals === -1 ? following.shift() : { text: word.text.slice(equals + 1), index: word.index };
  return { ...word, option, value };
}

function addOperand(line: CommandLine, word: Word): void {
  const subcommand = line.command.commands.find((command) => command.name() === word.text);
  if (subcommand && line.operands.length === 0) {
    line.command = subcommand;
    line.commandWords.push(word);
  } else line.operands.push(word);
}
