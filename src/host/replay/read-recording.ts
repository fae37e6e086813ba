import { join } from 'node:path';
import { readText } from '../../text/read-input.js';
import { RECORDING_INDEX, type RecordedCommand, type Recording } from './recording.js';

export function readRecording(folder: string): Recording {
  const index = JSON.parse(readText(join(folder, RECORDING_INDEX)));
  const load = (name: string | undefined) => name && readText(join(folder, name), { lenient: true });
  const commands = index.commands.map((entry: RecordedCommand) => ({
    ...entry,
    stdout: load(entry.stdout),
    stderr: load(entry.stderr),
  }));
  return { host: index.host, capturedAt: new Date(index.capturedAt), commands };
}
