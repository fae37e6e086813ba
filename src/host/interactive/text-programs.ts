import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readBytes } from '../../files/read-input.js';
import { printableLines } from '../../text/printable.js';
import { makePrivateFolder } from '../private-folder.js';
import { runInForeground } from './foreground.js';
import type { TerminalLoan } from './loan.js';

export interface TextFile {
  /** What the program is to call it. An editor goes by its ending. */
  name: string;
  content: Uint8Array;
}

/** Has the user edit a private copy. Whatever was saved comes back, even if the editor then failed. */
export function editText(file: TextFile, loan: TerminalLoan): Promise<{ content: Uint8Array; failure?: string }> {
  const editor = variable('VISUAL') ?? variable('EDITOR') ?? 'vi';
  return withPrivateCopy(file, async (path) => {
    const failure = await runInForeground(
      { name: `The editor (${editor})`, line: `${editor} "$@"`, args: [path] },
      loan,
    );
    return { content: readBytes(path), failure };
  });
}

/** Shows a host's text in the user's pager. Returns what went wrong, if anything did. */
export function pageLines(
  lines: readonly string[],
  { atEnd }: { atEnd: boolean },
  loan: TerminalLoan,
): Promise<string | undefined> {
  const pager = variable('PAGER');
  const lessOrMore = `if command -v less >/dev/null; then less ${atEnd ? '+G' : ''} "$@"; else more "$@"; fi`;
  const program = { name: `The pager (${pager ?? 'less or more'})`, line: pager ? `${pager} "$@"` : lessOrMore };
  // `less -R` and cat would pass the text's escape sequences on to the terminal.
  const content = Buffer.from(printableLines(`${lines.join('\n')}\n`));
  return withPrivateCopy({ name: 'text.log', content }, (path) => runInForeground({ ...program, args: [path] }, loan));
}

function variable(name: string): string | undefined {
  return process.env[name]?.trim() || undefined;
}

async function withPrivateCopy<T>({ name, content }: TextFile, use: (path: string) => Promise<T>): Promise<T> {
  const folder = makePrivateFolder();
  try {
    const path = join(folder.path, name.replace(/[^\w.-]/g, '_').slice(-100));
    writeFileSync(path, content, { mode: 0o600 });
    return await use(path);
  } finally {
    folder.remove();
  }
}
