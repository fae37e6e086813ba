import { SolopsError } from '../../text/errors.js';

/**
 * The tools run in the C locale, where their JVM stores `?` for each character outside ASCII
 * (dd_jstring_to_native in dhcpmgr's dd_misc.c).
 */
export function requireAscii(text: string, what = 'text'): string {
  const [character] = /[^\x00-\x7f]/u.exec(text) ?? [];
  if (character === undefined) return text;
  const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
  throw new SolopsError(`the ${what} "${text}" contains "${character}" (U+${code}), which the Sun tools would garble`, {
    help: 'Write it in plain ASCII.',
  });
}

/** SUNWfiles writes a name unquoted at the start of a line, before a `|` (libdhcpsvc's files/dhcptab.c). */
export function requireStorableName(name: string): string {
  if (name.startsWith('#')) {
    throw new SolopsError(`the macro name "${name}" starts with "#", so the Sun tools would take it for a comment`);
  }
  if (name.endsWith('\\')) {
    throw new SolopsError(`the macro name "${name}" ends with a backslash, which the Sun tools would garble`);
  }
  return requireAscii(name, 'macro name');
}
