import { type LabelledValue, layOutFields } from '../../text/fields.js';
import { printable } from '../../text/printable.js';
import { padToWidth, takeWidth, textWidth } from '../../text/width.js';

export type Tone = 'strong' | 'muted' | 'accent' | 'good' | 'warning' | 'critical' | 'selected' | 'badge';

export interface Span {
  text: string;
  tone?: Tone;
}

export type StyledLine = Span[];

/** A bare string is plain text, and anything falsy is left out. */
export type Piece = Span | string | false | null | undefined;

export function span(text: string, tone?: Tone): Span {
  return { text: printable(text), tone };
}

export function line(...pieces: Piece[]): StyledLine {
  return pieces.flatMap((piece) => (piece ? [typeof piece === 'string' ? span(piece) : piece] : []));
}

export function lineWidth(styled: StyledLine): number {
  return styled.reduce((total, { text }) => total + textWidth(text), 0);
}

export function plainText(styled: StyledLine): string {
  return styled.map(({ text }) => text).join('');
}

/** Exactly `width` cells: padded, or cut with an ellipsis. */
export function fitLine(styled: StyledLine, width: number, align: 'left' | 'right' = 'left'): StyledLine {
  const spare = width - lineWidth(styled);
  if (spare >= 0) {
    const padding = { text: ' '.repeat(spare) };
    return align === 'left' ? [...styled, padding] : [padding, ...styled];
  }
  const fitted: StyledLine = [];
  let room = width - 1;
  for (const whole of styled) {
    const taken = takeWidth(whole.text, room);
    room -= textWidth(taken);
    fitted.push({ ...whole, text: taken });
    if (taken !== whole.text) break;
  }
  return width > 0 ? [...fitted, { text: padToWidth('…', room + 1), tone: fitted.at(-1)?.tone }] : [];
}

/** At most `width` cells, with an ellipsis in place of the middle. */
export function cutMiddle(styled: StyledLine, width: number): StyledLine {
  if (lineWidth(styled) <= width) return styled;
  const startWidth = Math.ceil(width / 3);
  const end: StyledLine = [];
  let room = width - startWidth;
  for (const { text, tone } of styled.toReversed()) {
    const characters = room > 0 ? [...text].slice(-room) : [];
    while (textWidth(characters.join('')) > room) characters.shift();
    const taken = characters.join('');
    end.unshift({ text: taken, tone });
    room -= textWidth(taken);
    if (taken !== text) break;
  }
  return [...fitLine(styled, startWidth), ...end];
}

/** `left` and `right` at the two ends of a line. The left part gives way. */
export function spread(left: StyledLine, right: StyledLine, width: number): StyledLine {
  return [...fitLine(left, width - lineWidth(right)), ...right];
}

/** Wraps at spaces where it can, and keeps each paragraph's indentation. Nothing is cut off. */
export function wrapText(text: string, width: number): string[] {
  return text.split('\n').flatMap((paragraph) => wrapParagraph(printable(paragraph), Math.max(2, width)));
}

function wrapParagraph(paragraph: string, width: number): string[] {
  const indent = ' '.repeat(Math.min(Math.max(0, paragraph.search(/\S/)), Math.floor(width / 2)));
  const rows: string[] = [];
  let start = 0;
  do {
    const prefix = start === 0 ? '' : indent;
    const room = width - prefix.length;
    // Looking no further than this keeps a very long line linear.
    const ahead = paragraph.slice(start, start + room * 4);
    const fits = takeWidth(ahead, room) || ahead;
    const end = start + fits.length;
    const lastSpace = fits.lastIndexOf(' ');
    const splitsWord = end < paragraph.length && paragraph[end] !== ' ' && lastSpace > indent.length;
    const row = splitsWord ? fits.slice(0, lastSpace) : fits;
    rows.push(prefix + row);
    start += row.length;
    if (paragraph[start] === ' ') start += 1;
  } while (start < paragraph.length);
  return rows;
}

export function prose(text: string, width: number, tone?: Tone): StyledLine[] {
  return wrapText(text, width).map((row) => [{ text: row, tone }]);
}

/** Wrapped text behind a marker, such as a bullet, with later rows lined up under the first. */
export function hanging(marker: Span, text: string, width: number, tone?: Tone): StyledLine[] {
  const markerWidth = textWidth(marker.text);
  const blank = { text: ' '.repeat(markerWidth) };
  return prose(text, width - markerWidth, tone).map((row, index) => [index === 0 ? marker : blank, ...row]);
}

export type Fact = [label: string, value: string | null | undefined | false, tone?: Tone];

/** Labelled values in two columns. Those without a value are left out. */
export function facts(entries: Fact[], width: number): StyledLine[] {
  const present = entries.filter(([, value]) => value);
  const widest = present.reduce((most, [label]) => Math.max(most, textWidth(label)), 0);
  const fields = present.map(([label, value]): LabelledValue => [label, value || '']);
  const rows = layOutFields(fields, { width: Math.min(widest, Math.floor(width / 2)) + 2 });
  return rows.flatMap(([label, value], index) => hanging(span(label, 'muted'), value, width, present[index]?.[2]));
}

/** A titled block set off by a blank line; nothing at all when it has no lines. */
export function section(title: string, lines: StyledLine[]): StyledLine[] {
  return lines.length === 0 ? [] : [[], [span(title, 'strong')], ...lines];
}
