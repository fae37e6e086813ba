/** `blocks`: it may not run until this is dealt with. `changes`: it runs, but not as under systemd. */
export type UnitNoteRank = 'blocks' | 'changes' | 'omitted';

/** Something in a unit that the spec leaves out, or says only roughly. */
export interface UnitNote {
  rank: UnitNoteRank;
  /** Set when the line is in a drop-in rather than in the unit itself. */
  file?: string;
  line: number;
  directive: string;
  /** It reads on from `Directive=`. */
  message: string;
}

/** Remarks of one kind, which share a single note. */
export interface Topic {
  rank: UnitNoteRank;
  message(items: string[]): string;
}

/** The most urgent comes first. */
const HEADINGS: Record<UnitNoteRank, string> = {
  blocks: 'May stop it from running:',
  changes: 'Changes how it behaves:',
  omitted: 'Left out:',
};
const RANKS = Object.keys(HEADINGS);

export function inRankOrder(notes: readonly UnitNote[]): UnitNote[] {
  return notes.toSorted((a, b) => RANKS.indexOf(a.rank) - RANKS.indexOf(b.rank));
}

/** Notes that are in rank order, under a heading for each rank. */
export function noteLines(notes: readonly UnitNote[], placeOf = shortPlace): string[] {
  return notes.flatMap((note, index) => [
    ...(note.rank === notes[index - 1]?.rank ? [] : [HEADINGS[note.rank]]),
    `  ${placeOf(note)}: ${note.directive}= ${note.message}`,
  ]);
}

function shortPlace({ file, line }: UnitNote): string {
  return file === undefined ? `line ${line}` : `${file}:${line}`;
}
