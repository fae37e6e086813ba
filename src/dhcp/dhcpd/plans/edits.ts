import { lineAt } from '../../../text/line-at.js';
import type { ConfFile } from '../parse/conf-files.js';
import type { Span } from '../parse/hosts.js';
import { concealSecrets } from '../parse/secrets.js';

/** Puts `text` in place of a span of a file's text. */
export interface TextEdit extends Span {
  file: string;
  text: string;
}

const NO_NEWLINE = '\\ No newline at end of file';

/** The edit that adds lines at the end of a file, with the file's own line ending. */
export function appending({ path, text }: ConfFile, lines: readonly string[]): TextEdit {
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const opening = text === '' || text.endsWith('\n') ? '' : newline;
  return {
    file: path,
    start: text.length,
    end: text.length,
    text: opening + lines.map((line) => line + newline).join(''),
  };
}

/** The edit that removes a span, and its lines too if nothing else is on them. */
export function removing({ path, text }: ConfFile, { start, end }: Span): TextEdit {
  const lines = wholeLines(text, { start, end });
  const isAlone = `${text.slice(lines.start, start)}${text.slice(end, lines.end)}`.replace(/[ \t\r\n]/g, '') === '';
  return { file: path, text: '', ...(isAlone ? lines : { start, end }) };
}

function wholeLines(text: string, { start, end }: Span): Span {
  const isAtLineStart = end === 0 || text[end - 1] === '\n';
  return {
    start: start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1,
    end: isAtLineStart ? end : text.indexOf('\n', end) + 1 || text.length,
  };
}

function inOrder(edits: readonly TextEdit[]): TextEdit[] {
  return edits.toSorted((left, right) => left.start - right.start);
}

export function editedText(text: string, edits: readonly TextEdit[]): string {
  let kept = 0;
  const parts = inOrder(edits).map(({ start, end, text: added }) => {
    const part = text.slice(kept, start) + added;
    kept = end;
    return part;
  });
  return parts.join('') + text.slice(kept);
}

/**
 * The same edits on the bytes from which `text` was decoded. Decoding as UTF-8 loses any other bytes, but keeps every
 * ASCII character. An edit starts and ends beside one, so they are counted to find its place.
 */
export function editedBytes(text: string, bytes: Uint8Array, edits: readonly TextEdit[]): Uint8Array {
  const place = { character: 0, byte: 0 };
  const byteOffset = (offset: number) => {
    while (place.character < offset) {
      if (text.charCodeAt(place.character) < 0x80) {
        place.character += 1;
        place.byte += 1;
        continue;
      }
      while (text.charCodeAt(place.character) >= 0x80) place.character += 1;
      while ((bytes[place.byte] ?? 0) >= 0x80) place.byte += 1;
    }
    return place.byte;
  };
  const onBytes = inOrder(edits).map((edit) => ({
    ...edit,
    start: byteOffset(edit.start),
    end: byteOffset(edit.end),
    text: Buffer.from(edit.text).toString('latin1'),
  }));
  return Buffer.from(editedText(Buffer.from(bytes).toString('latin1'), onBytes), 'latin1');
}

/** A unified diff of only the lines that change, with any secret on them hidden. */
export function diffOf({ path, text }: ConfFile, edits: readonly TextEdit[]): string {
  const before = concealSecrets(text).split('\n');
  const after = concealSecrets(editedText(text, edits)).split('\n');
  const lines = [`--- ${path}`, `+++ ${path}`];
  let growth = 0;
  for (const { span, own } of hunksOf(text, edits)) {
    const old = text.slice(span.start, span.end);
    const moved = own.map((edit) => ({ ...edit, start: edit.start - span.start, end: edit.end - span.start }));
    const [removed, added] = [countLines(old), countLines(editedText(old, moved))];
    const at = lineAt(text, span.start) - 1;
    const range = (start: number, count: number) => `${count === 0 ? start : start + 1},${count}`;
    const marked = (mark: string, all: string[], start: number, count: number) =>
      all.slice(start, start + count).map((line) => mark + line.replace(/\r$/, ''));
    lines.push(
      `@@ -${range(at, removed)} +${range(at + growth, added)} @@`,
      marked('-', before, at, removed).join('\n'),
    );
    if (old !== '' && !old.endsWith('\n')) lines.push(NO_NEWLINE);
    lines.push(marked('+', after, at + growth, added).join('\n'));
    growth += added - removed;
  }
  return lines.filter((line) => line !== '').join('\n');
}

/** Edits that share a line are one hunk. */
function hunksOf(text: string, edits: readonly TextEdit[]): { span: Span; own: TextEdit[] }[] {
  const hunks: { span: Span; own: TextEdit[] }[] = [];
  for (const edit of inOrder(edits)) {
    const span = wholeLines(text, edit);
    const last = hunks.at(-1);
    if (last && span.start < last.span.end) {
      last.span.end = span.end;
      last.own.push(edit);
    } else hunks.push({ span, own: [edit] });
  }
  return hunks;
}

function countLines(text: string): number {
  return text === '' ? 0 : lineAt(text, text.length - 1);
}
