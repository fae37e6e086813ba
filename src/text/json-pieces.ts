import { printableJson } from './printable.js';

const INDENT = '  ';
const LONG_LIST = 100;
const PIECE_LENGTH = 32 * 1024;

/** Indented JSON and a newline, a piece at a time. As one string it would take more memory than the value itself. */
export function jsonPieces(value: unknown): Generator<string> {
  return gathered(documentParts(value));
}

/** The same for JSON Lines. */
export function jsonLinePieces(records: readonly unknown[]): Generator<string> {
  return gathered(lineParts(records));
}

function* documentParts(value: unknown): Generator<string> {
  yield* valueParts(value, '\n');
  yield '\n';
}

function* lineParts(records: readonly unknown[]): Generator<string> {
  for (const record of records) yield `${printableJson(record)}\n`;
}

/** `lineStart` is a newline and the indentation of the line on which the value starts. */
function* valueParts(value: unknown, lineStart: string): Generator<string> {
  if (!hasLongList(value)) {
    yield printableJson(value ?? null, INDENT.length).replaceAll('\n', lineStart);
    return;
  }
  const isList = Array.isArray(value);
  let separator = isList ? '[' : '{';
  for (const [key, member] of isList ? value.entries() : Object.entries(value)) {
    if (member === undefined && !isList) continue;
    yield `${separator}${lineStart}${INDENT}${isList ? '' : `${printableJson(key)}: `}`;
    yield* valueParts(member, lineStart + INDENT);
    separator = ',';
  }
  yield lineStart + (isList ? ']' : '}');
}

function hasLongList(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || 'toJSON' in value) return false;
  if (Array.isArray(value)) return value.length > LONG_LIST || value.some(hasLongList);
  return Object.values(value).some(hasLongList);
}

/** Joins small parts, since each piece costs a write. */
function* gathered(parts: Iterable<string>): Generator<string> {
  let piece = '';
  for (const part of parts) {
    piece += part;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  if (piece !== '') yield piece;
}
