import { basename } from 'node:path/posix';

/** One simple command of a shell line, with its quotes removed. */
export interface ShellCommand {
  words: string[];
  /** What ends it: `&&`, `||`, `;`, `|`, `&` or a newline. Empty for the last. */
  operator: string;
}

const QUOTED = String.raw`'[^']*'|"(?:[^"\\]|\\.)*"|\\.`;
// A substitution, with one level of nesting, belongs to its word. So does the `&` of a redirection such as `2>&1`.
const WORD_PART = String.raw`${QUOTED}|\x60[^\x60]*\x60|\$\((?:[^()]|\([^()]*\))*\)|\$\{[^}]*\}|[<>]&|[^ \t\n;&|]`;
const TOKEN = new RegExp(String.raw`#[^\n]*|(&&|\|\||[;&|\n])|((?:${WORD_PART})+)`, 'gs');
const QUOTED_PART = new RegExp(QUOTED, 'gs');

const SHELLS = ['sh', 'ksh', 'ksh93', 'bash', 'pfsh', 'pfksh'];
const WRAPPERS = ['env', 'exec', 'nohup', 'pfexec'];

/** Enough of the Bourne shell's grammar to tell operators from the same characters in quotes. */
export function splitCommands(line: string): ShellCommand[] {
  const commands: ShellCommand[] = [];
  let words: string[] = [];
  for (const [, operator, word] of line.replaceAll('\\\n', '').matchAll(TOKEN)) {
    if (word !== undefined) words.push(word.replace(QUOTED_PART, unquoted));
    if (operator === undefined || words.length === 0) continue;
    commands.push({ words, operator });
    words = [];
  }
  return words.length > 0 ? [...commands, { words, operator: '' }] : commands;
}

function unquoted(part: string): string {
  return part.startsWith('\\') ? part.slice(1) : part.slice(1, -1);
}

/** The program and its arguments, past `env A=b`, `nohup` and the like. A wrapper that is given options stays. */
export function withoutWrappers(words: readonly string[]): string[] {
  const isWrapper = (word: string) => WRAPPERS.includes(basename(word)) || /^\w+=/.test(word);
  const start = words.findIndex((word) => !isWrapper(word));
  return start === -1 || words[start]?.startsWith('-') ? [...words] : words.slice(start);
}

/** The command that a method ends up as. For `sh -c LINE`, that is the last command of LINE. */
export function finalCommand(command: ShellCommand): ShellCommand {
  const words = withoutWrappers(command.words);
  const [program = '', option = '', line] = words;
  if (!SHELLS.includes(basename(program))) return { ...command, words };
  if (!option.startsWith('-')) return { ...command, words: words.slice(1) };
  const last = option.endsWith('c') && line !== undefined ? splitCommands(line).at(-1) : undefined;
  return last ? finalCommand(last) : { ...command, words };
}
