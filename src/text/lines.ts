import { stripVTControlCharacters } from 'node:util';
import { InputError } from './errors.js';

export interface Line {
  /** Counted from 1, in the text as it was given. */
  number: number;
  text: string;
}

/** A line that a parser did not understand. */
export interface ParseWarning {
  line: number;
  text: string;
  message: string;
}

// Each line costs a few objects, so a limit on bytes alone would not bound memory.
const MAX_LINES = 1_000_000;

const PROMPT_FORMS = [
  /^\[[^\]]{1,200}\] ?[#$%>]/, // [root@host ~]#
  /^[\w.-]{1,64}@[\w.-]{1,255}[: ][^#$%>]{0,200}[#$%>]/, // root@host:~#
  /^➜ {1,2}\S{1,200}(?: git:\S{1,200}(?: ✗)?)?/, // oh-my-zsh
  /^PS [^>]{1,200}>/, // PowerShell
  /^[\w@.:~/\\()[\]{}-]{0,200} ?[#$>❯]/, // bash-3.2# or a bare sign
  /^(?:[A-Za-z][\w@.:~/()[\]{}-]{0,200})?%/, // host%, but not a percentage
];
// A virtual environment or the time can come first.
const PROMPT_LEAD = /(?:\([\w.-]{1,64}\) |\[[\d:]{5,8}\] )?/;
const PROMPT = new RegExp(
  `^${PROMPT_LEAD.source}(?:${PROMPT_FORMS.map((form) => form.source.slice(1)).join('|')})(?: +(\\S.*))?$`,
);
// Any other prompt is known by ending in its sign, or by a command that we read. That may also stand alone.
const BARE_PROMPT = /^\S{1,200}(?: \S{1,200})? ?[#$]$/;
const OUR_COMMAND =
  /(?:zpool (?:status|list|iostat)|fmadm (?:faulty|list|config)|(?:svcs|fmdump|dhtadm|pntadm)(?= -|$))/;
const OUR_COMMAND_TYPED = new RegExp(
  `^(?:(?:\\S{1,200} ){0,3}\\S{0,200}[#$%>] ?)?((?:sudo |pfexec )?(?:/usr/s?bin/)?${OUR_COMMAND.source}(?: .*)?)$`,
);
const WINDOW_TITLE = /\x1b\][^\x07\x1b]{0,1000}(?:\x07|\x1b\\)/g;

/** One line without its byte-order mark, colour codes and carriage returns. */
export function cleanLine(text: string): string {
  const plain = text.includes('\x1b') ? stripVTControlCharacters(text.replace(WINDOW_TITLE, '')) : text;
  return plain.replace(/[\uFEFF\r]/g, '').replaceAll('\u00a0', ' ');
}

/** What was typed at a shell prompt ('' for a bare one), or undefined when the line is no prompt. */
export function typedAtPrompt(text: string): string | undefined {
  const line = text.trimEnd();
  const match = PROMPT.exec(line) ?? OUR_COMMAND_TYPED.exec(line) ?? BARE_PROMPT.exec(line);
  return match ? (match[1] ?? '') : undefined;
}

/** A command's output as numbered lines, less the shell prompts and blank lines above and below it. */
export function outputLines(text: string): Line[] {
  const lines = splitLines(text).map((line, index) => ({ number: index + 1, text: cleanLine(line) }));
  const isOutput = (line: Line) => line.text.trim() !== '' && typedAtPrompt(line.text) === undefined;
  const first = lines.findIndex(isOutput);
  return first === -1 ? [] : lines.slice(first, lines.findLastIndex(isOutput) + 1);
}

/** The command on the last prompt line above the output, if one was saved with it. */
export function promptedCommand(text: string): string | undefined {
  let command: string | undefined;
  for (const line of splitLines(text.slice(0, 10_000)).map(cleanLine)) {
    const typed = typedAtPrompt(line);
    if (typed === undefined && line.trim() !== '') break;
    command = typed || command;
  }
  return command;
}

export function notUnderstood(line: Line, message = 'line not understood'): ParseWarning {
  return { line: line.number, text: line.text, message };
}

function splitLines(text: string): string[] {
  const lines = text.split(text.includes('\n') ? '\n' : '\r', MAX_LINES + 1);
  if (lines.length > MAX_LINES)
    throw new InputError(`it is longer than the limit of ${MAX_LINES} lines`, { line: lines.length });
  return lines;
}
