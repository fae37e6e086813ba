import type { Host } from '../host/host.js';
import type { Command } from '../host/runner.js';

/** A source as a recording sees it. */
export interface RecordedSource {
  name: string;
  captures: readonly [Capture, ...Capture[]];
}

/** A command that a recording contains, whether solops makes it or the script does. */
export interface Capture {
  command: Command;
  /** Without a rule, the command is left out of a redacted recording. */
  redaction?: Redaction;
  followUps?: FollowUp[];
  /** The script's lines for all the follow-ups, needed if any has `findNames` or `conceal`. */
  followUpScript?(capture: ScriptCapture): string[];
  /** Set on the command that lists the host's zones. */
  zones?: ZoneCaptures;
}

/** What is recorded inside each zone of a listing. */
export interface ZoneCaptures {
  /** If the first fails, the zone is asked nothing more. */
  captures: [Capture, ...Capture[]];
  namesToEnter(listing: string): string[];
  /** The same as a shell pipeline, for the record script. */
  namesToEnterFilter: string;
  /** The listing with nothing in it that identifies a zone, but its alias. */
  rename(listing: string, aliasOf: (zone: string) => string): string;
}

/** The script's call that captures a command for the name in the shell variable `name`. */
export type ScriptCapture = (command: (name: string) => Command) => string;

/** A command to run for each name in another's output. The patterns mean the same to sed and to JavaScript. */
export interface FollowUp {
  /** The word before the name on its line, if there is one. */
  label: string;
  /** Matches only names that need no quoting, in a shell or in JSON. */
  name: string;
  /** Takes the place of the pattern, for names that only a parser can find. */
  findNames?(host: Host): Promise<string[]>;
  command(name: string): Command;
  /** Removes secrets from its output, in every recording. */
  conceal?(stdout: string): string;
  /** It can print passwords, so it is recorded only under `--properties`. */
  isSecret?: true;
  redaction?: Redaction;
  /** Narrows a redacted recording to the names that a bug report needs. */
  namesToKeep?(recorded: Host): Promise<string[]>;
}

/** Every rule replaces the host names, serial numbers, addresses and MACs that the general patterns find. */
export interface Redaction {
  /** Removes free text first. `aliasOf('comment', text)` gives `comment 1`, and the same for the same text. */
  scrub?(stdout: string, aliasOf: (series: string, value: string) => string): string;
  /** Names of hosts or zones that only this command's parser can find. They are replaced in every output. */
  hostNames?(stdout: string): string[];
  /** Its addresses must keep their places in their subnets. */
  hasSubnets?: boolean;
}

/** The rule for output in which the general patterns find all that there is. */
export const NAMES_AND_ADDRESSES: Redaction = {};

export const PLAIN_WORD = '[A-Za-z0-9_./:,+@%=-]*';

export interface ContentOptions {
  /** Also every service's properties, which can contain passwords. */
  properties?: boolean;
}

export function followUpsOf({ followUps = [] }: Capture, { properties }: ContentOptions): FollowUp[] {
  return followUps.filter(({ isSecret }) => properties || !isSecret);
}

/** The names that a follow-up is run for, sorted, each once. */
export function namesIn(output: string, { label, name }: FollowUp): string[] {
  const lines = output.matchAll(new RegExp(`^${label}[ \\t]*(${name})[ \\t]*$`, 'gm'));
  return [...new Set(Array.from(lines, ([, found = '']) => found))].sort();
}
