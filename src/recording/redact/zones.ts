import { recordedArgv } from '../../host/zone/zone-host.js';
import { type Capture, namesIn, type Redaction } from '../contents.js';
import type { RecordedCommand } from '../recording.js';
import { Aliases } from './aliases.js';

export interface RenamedZones {
  commands: RecordedCommand[];
  /** The real names, to be replaced wherever else they occur. */
  names: string[];
  /** The commands that ran in the zones, under their new names, and the rule for each. */
  rules: { argv: string[]; redaction: Redaction; isFollowUp: boolean }[];
}

/**
 * Gives the zones numbers for names, in their listing and in the commands that ran in them. That is done by position,
 * since a zone can be called `online` or `7`, which no pattern could replace in text.
 */
export function renameZones(recorded: readonly RecordedCommand[], captures: readonly Capture[]): RenamedZones {
  const { command: list, zones } = captures.find((capture) => capture.zones) ?? {};
  const isListing = ({ argv }: RecordedCommand) => argv.join(' ') === list?.argv.join(' ');
  if (!zones) return { commands: [...recorded], names: [], rules: [] };

  const names = new Set<string>();
  const aliases = new Aliases((number) => `zone${number}`);
  const aliasOf = (name: string) => {
    names.add(name);
    return aliases.of(name);
  };
  const commands = recorded
    .map((command) =>
      isListing(command) ? withListingRenamed(command, (text) => zones.rename(text, aliasOf)) : command,
    )
    .map((command) => {
      const [program, zone, ...argv] = command.argv;
      return program === 'zlogin' && zone ? { ...command, argv: recordedArgv(aliasOf(zone), argv) } : command;
    });

  const outputs = new Map(commands.map(({ argv, stdout = '' }) => [argv.join(' '), stdout]));
  const rulesIn = (zone: string) =>
    zones.captures.flatMap(({ command, redaction, followUps = [] }) => {
      const argv = recordedArgv(zone, command.argv);
      const further = followUps.flatMap((followUp) =>
        namesIn(outputs.get(argv.join(' ')) ?? '', followUp).map((name) => ({
          argv: recordedArgv(zone, followUp.command(name).argv),
          redaction: followUp.redaction,
          isFollowUp: true,
        })),
      );
      const all = [{ argv, redaction, isFollowUp: false }, ...further];
      return all.flatMap(({ redaction, ...rest }) => (redaction ? { ...rest, redaction } : []));
    });
  return { commands, names: [...names], rules: [...names].map((name) => aliases.of(name)).flatMap(rulesIn) };
}

/** A complaint names a zone that the listing lacks, so that name could not be found and replaced. */
function withListingRenamed(command: RecordedCommand, rename: (listing: string) => string): RecordedCommand {
  const { stdout = '', stderr, exitCode } = command;
  return {
    ...command,
    stdout: rename(stdout),
    stderr: stderr && !exitCode ? 'a zone could not be looked up\n' : stderr,
  };
}
