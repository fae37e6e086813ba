import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { ChunkDecoder, type DecodeOptions, decodeText } from '../text/decode.js';
import { causeOf, errorCode, InputError } from '../text/errors.js';
import { MEGABYTE } from '../text/format.js';

export const DEFAULT_MAX_BYTES = 32 * MEGABYTE;
const CHUNK_BYTES = 64 * 1024;
const STDIN = 0;

export interface ReadOptions extends Omit<DecodeOptions, 'file'> {
  maxBytes?: number;
}

/** What messages call a path; `-` is standard input. */
export function inputName(path: string): string {
  return path === '-' ? '<stdin>' : path;
}

export function readText(path: string, options: ReadOptions = {}): string {
  return decodeText(readBytes(path, options), { ...options, file: inputName(path) });
}

export function readBytes(path: string, { maxBytes = DEFAULT_MAX_BYTES }: ReadOptions = {}): Buffer {
  const file = inputName(path);
  let descriptor: number | undefined;
  let bytes: Buffer | undefined;
  try {
    descriptor = path === '-' ? STDIN : openSync(path, 'r');
    bytes = readUpTo(descriptor, maxBytes);
  } catch (error) {
    throw cannotRead(file, error);
  } finally {
    if (descriptor !== undefined && path !== '-') closeSync(descriptor);
  }
  if (!bytes) throw new InputError(`it is larger than the limit of ${maxBytes / MEGABYTE} MB`, { file });
  return bytes;
}

/** Command output of any size, a piece at a time. Nothing is read ahead, so a slow consumer holds the writer back. */
export function* readTextChunks(path: string, onGuess?: DecodeOptions['onGuess']): Generator<string, void> {
  const decoder = new ChunkDecoder(inputName(path), onGuess);
  for (const chunk of readByteChunks(path)) yield decoder.push(chunk);
  yield decoder.end();
}

/** The same as bytes. Each piece is written over by the next. */
export function* readByteChunks(path: string): Generator<Buffer, void> {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = path === '-' ? STDIN : openSync(path, 'r');
    for (let count = readWaiting(descriptor, chunk); count > 0; count = readWaiting(descriptor, chunk)) {
      yield chunk.subarray(0, count);
    }
  } catch (error) {
    throw cannotRead(inputName(path), error);
  } finally {
    if (descriptor !== undefined && path !== '-') closeSync(descriptor);
  }
}

function cannotRead(file: string, cause: unknown): InputError {
  return new InputError(`cannot read it: ${causeOf(cause)}`, { file, cause });
}

/** Pipes and devices report no size, so the limit is checked while reading too. */
function readUpTo(descriptor: number, maxBytes: number): Buffer | undefined {
  const stats = fstatSync(descriptor);
  if (stats.size > maxBytes) return undefined;
  const isSized = stats.isFile() && stats.size > 0;
  const chunks: Buffer[] = [];
  let total = 0;
  while (total <= maxBytes) {
    const chunk = Buffer.allocUnsafe(isSized ? stats.size : CHUNK_BYTES);
    const count = readWaiting(descriptor, chunk);
    if (isSized && total === 0 && count === stats.size) return chunk;
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(chunk.subarray(0, count)));
    total += count;
  }
  return undefined;
}

/** A parent process can leave standard input in non-blocking mode. */
function readWaiting(descriptor: number, chunk: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, chunk);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}
