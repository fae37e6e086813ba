import type { Command } from 'commander';
import { shellQuote } from '../host/quote.js';
import { UsageError } from '../text/errors.js';
import { didYouMean } from '../text/suggest.js';
import { type CommandLine, type GivenOption, pathOf, readCommandLine, type Word } from './command-line.js';
import { visibleSubcommands } from './command-tree.js';

/** A command to use instead: its words after `solops`, and what it does. */
type Alternative = [words: string, purpose: string];

/** What other service managers call the verbs of `solops service`. */
const SERVICE_VERBS = new Map<string, Alternative[]>([
  [
    'start',
    [
      ['service enable', 'start it, now and at every boot'],
      ['service enable -t', 'start it until the next boot'],
    ],
  ],
  [
    'stop',
    [
      ['service disable', 'stop it, and keep it off at boot'],
      ['service disable -t', 'stop it until the next boot'],
    ],
  ],
  [
    'status',
    [
      ['service show', 'see its state'],
      ['service why', 'find why it is down'],
    ],
  ],
  ['reload', [['service refresh', 'make it reread its configuration']]],
  ['logs', [['service log', 'read its log']]],
]);
const LIST_SERVICES: Alternative = ['service list', 'see the state of services'];
const CHECK: Alternative = ['check', 'see the health of the whole host'];

/** The same for the other nouns, by the words as they were typed. */
const OTHER_VERBS = new Map<string, Alternative[]>([
  ['dhcp start', [['dhcp restart', 'start the server, or restart it']]],
  ['pool show', [['pool status', 'see the state of pools']]],
  ['fault status', [['fault list', 'see the open cases']]],
  ['disk status', [['disk list', 'see the state of disks']]],
  ['zone status', [['zone list', 'see the state of zones']]],
]);

/** The error for a word that is no command. Where it can tell what was meant, it gives that command, to paste. */
export function unknownCommand(line: CommandLine, word: Word, args: readonly string[]): UsageError {
  const path = pathOf(line.command);
  const { verb, alternatives } = whatWasMeant(line, word);
  const [noun] = line.commandWords;
  const others = args.filter((_, index) => index !== verb.index && index !== noun?.index);
  const program = line.command.parent ?? line.command;
  const help = alternatives.flatMap(([words, purpose]) => [`To ${purpose}:`, `  ${retyped(program, words, others)}`]);
  const verbs = visibleSubcommands(line.command).map((command) => command.name());
  return new UsageError(`unknown command "${[...path.slice(1), word.text].join(' ')}"`, {
    help: help.join('\n') || (didYouMean(word.text, verbs) ?? `See ${path.join(' ')} --help.`),
  });
}

function whatWasMeant({ command, operands }: CommandLine, word: Word): { verb: Word; alternatives: Alternative[] } {
  if (command.parent && command.name() !== 'service') {
    return { verb: word, alternatives: OTHER_VERBS.get(`${command.name()} ${word.text}`) ?? [] };
  }
  const [, ...names] = operands;
  const alternatives = alternativesTo(command, word.text, names);
  const [second] = names;
  if (alternatives.length > 0 || !command.parent || !second) return { verb: word, alternatives };
  // The order of service(8): `service ssh restart`.
  return { verb: second, alternatives: alternativesTo(command, second.text, [word]) };
}

function alternativesTo(command: Command, verb: string, names: Word[]): Alternative[] {
  if (verb === 'status' && names.length === 0 && !command.parent) return [CHECK, LIST_SERVICES];
  if (verb === 'ls' || (verb === 'status' && names.length !== 1)) return [LIST_SERVICES];
  const nouns = command.parent ? [command] : command.commands;
  const sameName = nouns.flatMap((noun) => noun.commands.filter((one) => one.name() === verb));
  const fitting = sameName.filter(({ registeredArguments }) => names.length === 0 || registeredArguments.length > 0);
  return SERVICE_VERBS.get(verb) ?? fitting.map(asAlternative);
}

function asAlternative(command: Command): Alternative {
  const [purpose = ''] = command.description().split(/[.;] /);
  return [pathOf(command).slice(1).join(' '), purpose.replace(/^./, (letter) => letter.toLowerCase())];
}

/** The line with another command in it. It keeps the host, and drops --yes, which was not said of that command. */
function retyped(program: Command, words: string, others: string[]): string {
  const args = [
    ...words.split(' '),
    ...others.flatMap((text) => (/^-[nrty]{2,}$/.test(text) ? ungrouped(text) : text)),
  ];
  const { command, options, operands } = readCommandLine(program, args);
  const kept = options.filter(({ option }) => option && option.long !== '--yes');
  const asTyped = ({ index, value }: GivenOption) =>
    args
      .slice(index, (value?.index ?? index) + 1)
      .map(shellQuote)
      .join(' ');
  const isGlobal = ({ option }: GivenOption) => program.options.some((one) => one === option);
  const names = command.registeredArguments.length > 0 ? operands.map(({ text }) => shellQuote(text)) : [];
  const blanks = command.registeredArguments.slice(names.length).filter(({ required }) => required);
  return [
    'solops',
    ...kept.filter(isGlobal).map(asTyped),
    ...pathOf(command).slice(1),
    ...new Set(kept.filter((one) => !isGlobal(one)).map(asTyped)),
    ...names,
    ...blanks.map((argument) => argument.name().toUpperCase()),
  ].join(' ');
}

function ungrouped(flags: string): string[] {
  return [...flags.slice(1)].map((letter) => `-${letter}`);
}
