import { cleanLine, type Line } from './lines.js';

/** Turns output that arrives in pieces, cut at any point, into numbered lines. */
export function lineSplitter(onLine: (line: Line) => void): { push(text: string): void; end(): void } {
  let rest = '';
  let number = 0;
  const emit = (text: string) => {
    number += 1;
    onLine({ number, text: cleanLine(text) });
  };
  return {
    push(text) {
      const lines = text.split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      for (const line of lines) emit(line);
    },
    end() {
      if (rest !== '') emit(rest);
      rest = '';
    },
  };
}
