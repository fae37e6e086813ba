import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decodeText } from '../text/decode.js';
import { causeOf, InputError, inFile } from '../text/errors.js';
import { MEGABYTE } from '../text/format.js';
import { checkIndex } from './check-index.js';
import { readPlainFile, withOutputs } from './output-files.js';
import { RECORDING_INDEX, type Recording } from './recording.js';

export interface ReadRecordingOptions {
  /** Read each output file when it is first wanted. Only for a recording that is known to be whole. */
  lazy?: boolean;
}

const MAX_INDEX_BYTES = 16 * MEGABYTE;

/** Reads and checks a recording, given its folder or its `recording.json`. No file outside the folder is opened. */
export function readRecording(path: string, { lazy = false }: ReadRecordingOptions = {}): Recording {
  const folder = findFolder(path);
  const indexPath = join(folder, RECORDING_INDEX);
  const index = inFile(indexPath, () => {
    const bytes = readPlainFile(indexPath, MAX_INDEX_BYTES);
    if (!bytes) throw new InputError(`it is larger than the limit of ${MAX_INDEX_BYTES / MEGABYTE} MB`);
    return checkIndex(decodeText(bytes, { lenient: true }));
  });
  const commands = withOutputs(folder, index.commands);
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
