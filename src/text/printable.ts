// Control characters, and the marks that reorder or break text on a terminal.
const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** One line that is safe on a terminal. A tab becomes a space, and any other control character is spelled out. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => (character === '\t' ? ' ' : spellOut(character)));
}

/** The same for text of several lines, whose newlines and tabs are kept. */
export function printableLines(text: string): string {
  const spellUnlessLayout = (character: string) => ('\n\t'.includes(character) ? character : spellOut(character));
  return text.replaceAll('\r\n', '\n').replace(UNPRINTABLE, spellUnlessLayout);
}

/** JSON.stringify leaves the C1 controls and the reordering marks as they are; this escapes them too. */
export function printableJson(value: unknown, indent?: number): string {
  const escapeUnlessLayout = (character: string) => (character === '\n' ? character : unicodeEscape(character));
  return JSON.stringify(value, undefined, indent).replace(UNPRINTABLE, escapeUnlessLayout);
}

function spellOut(character: string): string {
  const code = character.charCodeAt(0);
  return code > 0xff ? unicodeEscape(character) : `\\x${code.toString(16).padStart(2, '0')}`;
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
