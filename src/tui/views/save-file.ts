import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { writeFileAtomically } from '../../files/write-file.js';
import type { Ui } from '../ui.js';
import { Picker } from './picker.js';

/** A typed path, with `~/` as a shell would read it. */
export function typedPath(typed: string): string {
  const path = typed.trim();
  // To the file readers, a dash means standard input, which here is the keyboard.
  if (path === '-') return './-';
  return path.startsWith('~/') ? join(homedir(), path.slice(2)) : path;
}

/** Asks where on this machine to save, and asks again before replacing a file. */
export function saveFile(ui: Ui, suggestion: string, content: string, onSaved?: (path: string) => void): void {
  const write = (path: string) =>
    ui.attempt(() => {
      writeFileAtomically(path, content);
      ui.notify(`Saved ${path}`, 'good');
      onSaved?.(path);
    });
  const confirmReplacing = (path: string) => {
    const choices = [
      { name: 'keep', about: 'Leave the file as it is', run: () => ui.notify('Nothing was saved.') },
      { name: 'replace', about: 'Write over it', run: () => write(path) },
    ];
    ui.open(new Picker(ui, { title: `${path} exists`, choices }));
  };
  const onAccept = (typed: string) => {
    const path = typedPath(typed);
    if (existsSync(path)) confirmReplacing(path);
    else if (path !== '') write(path);
  };
  ui.prompt({ label: 'Save as: ', value: suggestion, onAccept });
}
