import { type Command, Help, Option } from 'commander';
import { UsageError } from '../text/errors.js';
import type { CommandLine } from './command-line.js';

// The program has only the long forms. It takes its options from anywhere on the line, so a -n of its own would take
// the line count from `service log -n 20`, and the start of `-s -name`.
const DRY_RUN = new Option('-n, --dry-run', 'print the plan, and change nothing');
const YES = new Option('-y, --yes', 'go ahead without asking');
const SHORT_FORMS = /^-(?:n|y|ny|yn)$/;

/** Gives -n and -y to a command that changes a host. */
export function addChangeOptions(command: Command): Command {
  return command.addOption(DRY_RUN).addOption(YES);
}

/** Shows the short forms in the program's help, and neither option twice in a command's. */
export const CHANGE_OPTIONS_HELP: Partial<Help> = {
  visibleOptions(this: Help, command) {
    const withShortForm = (option: Option) => {
      const short = command.parent ? undefined : [DRY_RUN, YES].find(({ long }) => long === option.long);
      return short ? new Option(short.flags, option.description) : option;
    };
    return Help.prototype.visibleOptions.call(this, command).map(withShortForm);
  },
  visibleGlobalOptions(this: Help, command) {
    const isOwn = ({ long }: Option) => command.options.some((own) => own.long === long);
    return Help.prototype.visibleGlobalOptions.call(this, command).filter((option) => !isOwn(option));
  },
};

/** The arguments with -n and -y spelled out, so that they work before the command too. */
export function withLongChangeOptions(line: CommandLine, args: readonly string[]): string[] {
  const { command, options } = line;
  if (!command.options.some(({ long }) => long === DRY_RUN.long)) return [...args];
  refuseSwallowedDryRun(line);
  const short = new Set(options.filter(({ text }) => SHORT_FORMS.test(text)).map(({ index }) => index));
  const spellOut = (text: string) => [...text.slice(1)].map((letter) => (letter === 'n' ? '--dry-run' : '--yes'));
  return args.flatMap((text, index) => (short.has(index) ? spellOut(text) : text));
}

/** In `--comment $EMPTY -n -y` the option would take -n for its value, and the change would run. */
function refuseSwallowedDryRun({ command, options }: CommandLine): void {
  const isFlag = (letter: string) =>
    letter === 'y' || letter === 'n' || command.options.some(({ short }) => short === `-${letter}`);
  const preventsChange = (text: string) =>
    text === '--dry-run' || text === '--read-only' || (/^-\w*n\w*$/.test(text) && [...text.slice(1)].every(isFlag));
  for (const { text, index, value } of options) {
    if (!value || value.index === index || !preventsChange(value.text)) continue;
    throw new UsageError(`${text} needs a value, and ${value.text} is an option`, {
      help: `If that is the value, write ${text}=${value.text}.`,
    });
  }
}
