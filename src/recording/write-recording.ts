import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FileNames } from '../files/file-names.js';
import { makeFolders } from '../files/make-folders.js';
import { printableJson } from '../text/printable.js';
import { countLines, type IndexEntry, RECORDING_FORMAT_VERSION, RECORDING_INDEX, type Recording } from './recording.js';

/** Writes a recording as a folder that a person can read and diff. */
export function writeRecording(folder: string, { host, capturedAt, sources, commands }: Recording): void {
  makeFolders(folder);
  const names = new FileNames();
  const store = (argv: readonly string[], suffix: string, text: string | undefined) => {
    if (!text) return undefined;
    const stem = argv
      .join(' ')
      .replace(/[^\w.]+/g, '-')
      .slice(0, 120);
    const name = names.take(stem, suffix);
    writeFileSync(join(folder, name), text);
    return name;
  };
  const entries = commands.map(
    ({ argv, input, ending = 'exited', exitCode, stdout, stderr, change, after }): IndexEntry => ({
      argv,
      input,
      ending: ending === 'exited' ? undefined : ending,
      exitCode: ending === 'exited' ? (exitCode ?? 0) : null,
      stdout: store(argv, '.txt', stdout),
      stdoutLines: stdout ? countLines(stdout) : undefined,
      stderr: store(argv, '.err.txt', stderr),
      change,
      after,
    }),
  );
  const index = { formatVersion: RECORDING_FORMAT_VERSION, capturedAt, host, sources, commands: entries };
  // Only the lists of arguments and changes nest this deep, and they read better on one line.
  const text = printableJson(index, 2).replace(/(?<=(,)|\[)\n {8}|\n {6}(?=\])/g, (_, comma) => (comma ? ' ' : ''));
  writeFileSync(join(folder, RECORDING_INDEX), `${text}\n`);
}
