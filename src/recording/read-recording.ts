import { closeSync, constants, existsSync, fstatSync, openSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decodeText, detectEncoding } from '../text/decode.js';
import { causeOf, errorCode, InputError, inFile } from '../text/errors.js';
import { counted, MEGABYTE } from '../text/format.js';
import { checkIndex, damaged } from './check-index.js';
import { countLines, type IndexEntry, RECORDING_INDEX, type RecordedCommand, type Recording } from './recording.js';

export interface ReadRecordingOptions {
  /** Read each output file when it is first wanted. Only for a recording that is known to be whole. */
  lazy?: boolean;
}

const MAX_INDEX_BYTES = 16 * MEGABYTE;
const MAX_OUTPUT_BYTES = 128 * MEGABYTE;

/** Reads and checks a recording, given its folder or its `recording.json`. No file outside the folder is opened. */
export function readRecording(path: string, { lazy = false }: ReadRecordingOptions = {}): Recording {
  const folder = findFolder(path);
  const indexPath = join(folder, RECORDING_INDEX);
  const index = inFile(indexPath, () => {
    const bytes = readPlainFile(indexPath, MAX_INDEX_BYTES);
    if (!bytes) throw new InputError(`it is larger than the limit of ${MAX_INDEX_BYTES / MEGABYTE} MB`);
    return checkIndex(decodeText(bytes, { lenient: true }));
  });
  const files = new OutputFiles(folder);
  const commands = index.commands.map((entry) => withOutput(entry, files));
  return { ...index, commands: lazy ? commands : commands.map((command) => ({ ...command })) };
}

function findFolder(path: string): string {
  let isFolder: boolean;
  try {
    isFolder = statSync(path).isDirectory();
  } catch (error) {
    throw new InputError(`cannot open the recording: ${causeOf(error)}`, { file: path, cause: error });
  }
  if (!isFolder && basename(path) === RECORDING_INDEX) return dirname(path);
  if (isFolder && existsSync(join(path, RECORDING_INDEX))) return path;
  throw new InputError(`this is not a recording: ${isFolder ? `it has no ${RECORDING_INDEX}` : 'it is not a folder'}`, {
    file: path,
    help: 'A recording is a folder that `solops record` made. Unpack an archive first.',
  });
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
    const text = (holdsZeros ? bytes.toString() : decodeText(bytes, { lenient: true })).replaceAll('\r\n', '\n');
    const output = { text, lines: countLines(text) };
    this.#read.set(file, output);
    return output;
  }
}

/** Undefined if it is too large. A link could lead anywhere, and a pipe could block for ever. */
function readPlainFile(path: string, maxBytes: number): Buffer | undefined {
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
