import type { Line } from '../text/lines.js';
import type { KindOfOutput } from './output-kind.js';

/** A stretch of a file that one command, or one person, wrote. */
export interface Passage {
  /** Without prefixes or quoting, but with the numbers that they have in the file. */
  lines: Line[];
  /** Where it starts, at its prompt if it has one. */
  line: number;
  /** What was typed at the prompt above it. */
  command?: string;
  host?: NamedHost;
  /** The file shows that the command ended, so a passage with no lines means that it printed nothing. */
  hasEnded?: boolean;
  /** The tool that ran the command says that it failed. */
  hasFailed?: boolean;
}

/** A passage that is, or could be, the output of one of our commands. With no `kind` it could not be told which. */
export interface FoundOutput<Kind extends KindOfOutput = KindOfOutput> extends Passage {
  kind?: Kind;
}

export interface NamedHost {
  name: string;
  /** Fleet tools give the name that they connected to. A prompt or a log gives only what a host calls itself. */
  isDestination?: boolean;
}

export function passageOf(lines: Line[]): Passage {
  return { lines, line: lines[0]?.number ?? 1 };
}

/** The lines that share each key, in order, however they were interleaved. */
export function gatherLines<Key>(keyed: readonly (Line & { key: Key })[]): Map<Key, Line[]> {
  const gathered = new Map<Key, Line[]>();
  for (const { key, number, text } of keyed) {
    const lines = gathered.get(key) ?? [];
    lines.push({ number, text });
    gathered.set(key, lines);
  }
  return gathered;
}
