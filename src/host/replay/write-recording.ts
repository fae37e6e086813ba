import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RECORDING_FORMAT_VERSION, RECORDING_INDEX, type Recording } from './recording.js';

/** Writes a recording as a folder that a person can read and diff. */
export function writeRecording(folder: string, { host, capturedAt, commands }: Recording): void {
  mkdirSync(folder, { recursive: true });
  const taken = new Set<string>();
  const store = (argv: readonly string[], suffix: string, text: string | undefined) => {
    if (!text) return undefined;
    const stem = argv
      .join(' ')
      .replace(/[^\w.]+/g, '-')
      .slice(0, 120);
    let name = `${stem}${suffix}`;
    for (let copy = 2; taken.has(name.toLowerCase()); copy += 1) name = `${stem}.${copy}${suffix}`;
    taken.add(name.toLowerCase());
    writeFileSync(join(folder, name), text);
    return name;
  };
  const entries = commands.map((command) => ({
    ...command,
    exitCode: (command.ending ?? 'exited') === 'exited' ? (command.exitCode ?? 0) : null,
    stdout: store(command.argv, '.txt', command.stdout),
    stderr: store(command.argv, '.err.txt', command.stderr),
  }));
  const index = { formatVersion: RECORDING_FORMAT_VERSION, capturedAt, host, commands: entries };
  writeFileSync(join(folder, RECORDING_INDEX), `${JSON.stringify(index, undefined, 2)}\n`);
}
