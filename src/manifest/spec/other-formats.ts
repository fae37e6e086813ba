import { decodeText } from '../../text/decode.js';
import { InputError } from '../../text/errors.js';

// Web pages put these in indentation and after a key.
const PASTED_BLANK = /^ *(?:-|[\w./-]+:)?\u00a0/;

export function looksLikeXml(text: string): boolean {
  return /^<[?!A-Za-z]/.test(text.trimStart());
}

export function looksLikeUnit(text: string): boolean {
  return /^\[[A-Z][\w-]*\]$/.test(firstLineOf(text));
}

/** By its name or, for standard input and odd names, by whether it starts as a YAML or JSON map does. */
export function isSpecFile(name: string, source: string | Uint8Array): boolean {
  if (/\.xml$/i.test(name)) return false;
  const text = typeof source === 'string' ? source : decodeText(source, { lenient: true });
  if (looksLikeXml(text)) return false;
  return /\.(?:ya?ml|json)$/i.test(name) || /^(?:---|\{|["']?[\w$]+["']?:(?:\s|$))/.test(firstLineOf(text));
}

function firstLineOf(text: string): string {
  return /^[ \t\ufeff]*([^#;\s].*)/m.exec(text)?.[1]?.trim() ?? '';
}

/** Mistakes that a YAML parser would take for something else, or describe in a way that helps nobody. */
export function refuseOtherFormats(text: string, file: string | undefined): void {
  const help = 'To turn it into a spec, use smfgen --from.';
  if (looksLikeXml(text)) throw new InputError('this is XML, not a spec', { file, help });
  if (looksLikeUnit(text)) throw new InputError('this is a systemd unit, not a spec', { file, help });
  if (/^(?:\S*[^\s#][$%>#]|[$%]) +(?:cat|more|less|type) /.test(text.slice(0, 200))) {
    throw new InputError('this line is a shell prompt, not part of a spec', { file, line: 1, help: 'Remove it.' });
  }
  if (text.trimStart().startsWith('```')) {
    throw new InputError('this is inside a Markdown code fence', { file, help: 'Remove the lines of backticks.' });
  }
  const line = text.split('\n').findIndex((content) => PASTED_BLANK.test(content)) + 1;
  if (line > 0) {
    throw new InputError('YAML does not take a no-break space for a space', { file, line, help: 'Type it again.' });
  }
}
