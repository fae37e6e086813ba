import { line, type StyledLine, span } from './styled.js';
import type { TextInput } from './text-input.js';

const MOST_SHOWN = 12;

/** Completes the last word of a field. Asked again, it goes on to the next match. */
export class Completion {
  /** The matches being stepped through, for as long as the field has what the last step put there. */
  #round: { input: TextInput; value: string; matches: readonly string[]; index: number } | undefined;

  /** `matchesOf` gives the best match first, and none for a word that is whole already. */
  constructor(private readonly matchesOf: (word: string) => readonly string[]) {}

  canComplete(input: TextInput): boolean {
    return this.#next(input) !== undefined;
  }

  complete(input: TextInput): void {
    const next = this.#next(input);
    if (!next) return;
    input.value = input.value.slice(0, -lastWord(input).length) + next.matches[next.index];
    this.#round = { ...next, input, value: input.value };
  }

  /** What the key would put in, and what it would after that. */
  offer(input: TextInput): StyledLine[] {
    const next = this.#next(input);
    if (!next) return [];
    const { matches, index } = next;
    const later = [...matches.slice(index + 1), ...matches.slice(0, index)].slice(0, MOST_SHOWN);
    const count = matches.length > 1 && span(` (${index + 1} of ${matches.length})`, 'muted');
    return [
      line(span('Tab: ', 'muted'), span(matches[index] ?? '', 'accent'), count),
      [span(later.join('  '), 'muted')],
    ];
  }

  #next(input: TextInput): { matches: readonly string[]; index: number } | undefined {
    const round = this.#round;
    if (round?.input === input && round.value === input.value && round.matches.length > 1) {
      return { matches: round.matches, index: (round.index + 1) % round.matches.length };
    }
    const word = lastWord(input);
    const matches = word === '' || !input.isAtEnd ? [] : this.matchesOf(word);
    return matches.length > 0 ? { matches, index: 0 } : undefined;
  }
}

function lastWord({ value }: TextInput): string {
  return value.slice(value.lastIndexOf(' ') + 1);
}
