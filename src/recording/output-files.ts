import { closeSync, constants, fstatSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText, detectEncoding } from '../text/decode.js';
import { causeOf, errorCode, InputError, inFile } from '../text/errors.js';
import { counted, MEGABYTE } from '../text/format.js';
import { countLines, damaged, type IndexEntry, RECORDING_INDEX, type RecordedCommand } from './recording.js';

const MAX_OUTPUT_BYTES = 128 * MEGABYTE;

/** The entries of an index, whose output is read from the folder when it is first wanted. */
export function withOutputs(folder: string, entries: readonly IndexEntry[]): RecordedCommand[] {
  const files = new OutputFiles(folder);
  return entries.map((entry) => withOutput(entry, files));
}

function withOutput({ stdout, stdoutLines, stderr, ...rest }: IndexEntry, files: OutputFiles): RecordedCommand {
  return {
    ...rest,
    get stdout() {
      return stdout && files.read(stdout, stdoutLines);
    },
    get stderr() {
      return stderr && files.read(stderr);
    },
  };
}

class OutputFiles {
  readonly #read = new Map<string, { text: string; lines: number }>();
  #bytesLeft = MAX_OUTPUT_BYTES;

  constructor(private readonly folder: string) {}

  read(name: string, expectedLines = 0): string {
    const file = join(this.folder, name);
    const { text, lines } = this.#read.get(file) ?? inFile(file, () => this.#load(file));
    if (lines >= expectedLines) return text;
    throw new InputError(damaged(`this file had ${counted(expectedLines, 'line')} and now has ${lines}`).reason, {
      file,
      help: `If they were removed on purpose, delete its "stdoutLines" from ${RECORDING_INDEX}.`,
    });
  }

  #load(file: string) {
    const bytes = readPlainFile(file, this.#bytesLeft);
    if (!bytes) throw new InputError(`the recording is larger than the limit of ${MAX_OUTPUT_BYTES / MEGABYTE} MB`);
    this.#bytesLeft -= bytes.length;
    // A log that was being written during a crash really does hold zero bytes.
    const holdsZeros = detectEncoding(bytes) === 'utf-8' && bytes.includes(0);
    const text = (holdsZeros ? Buffer.from(bytes).toString() : decodeText(bytes, { lenient: true })).replaceAll(
      '\r\n',
      '\n',
    );
    const output = { text, lines: countLines(text) };
    this.#read.set(file, output);
    return output;
  }
}

/** Undefined if it is too large. A link could lead anywhere, and a pipe could block for ever. */
export function readPlainFile(path: string, maxBytes: number): Uint8Array | undefined {
  let descriptor: number;
  try {
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') throw damaged('this file is missing');
    if (errorCode(error) === 'ELOOP') throw new InputError('it is a symbolic link, and replay follows none');
    throw new InputError(`cannot read it: ${causeOf(error)}`, { cause: error });
  }
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw damaged('this is not a plain file');
    return stats.size > maxBytes ? undefined : readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
