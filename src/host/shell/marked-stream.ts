/** Splits a stream at lines that end an answer: the marker, a word, and a newline. They may start mid-line. */
export class MarkedStream {
  #held = '';

  constructor(
    private readonly marker: string,
    private readonly onText: (text: string) => void,
    private readonly onMark: (word: string) => void,
  ) {}

  push(chunk: string): void {
    const text = this.#held + chunk;
    const markAt = text.indexOf(this.marker);
    const textEnd = markAt === -1 ? this.#possibleMarkAt(text) : markAt;
    const lineEnd = markAt === -1 ? -1 : text.indexOf('\n', markAt);
    this.#held = lineEnd === -1 ? text.slice(textEnd) : '';
    if (textEnd > 0) this.onText(text.slice(0, textEnd));
    if (lineEnd === -1) return;
    this.onMark(text.slice(markAt + this.marker.length, lineEnd));
    this.push(text.slice(lineEnd + 1));
  }

  /** Where the text ends in what could be the marker's beginning, or else its length. */
  #possibleMarkAt(text: string): number {
    for (let start = Math.max(0, text.length - this.marker.length); start < text.length; start += 1) {
      if (this.marker.startsWith(text.slice(start))) return start;
    }
    return text.length;
  }
}
