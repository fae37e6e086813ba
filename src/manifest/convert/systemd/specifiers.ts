import type { Directive, Unit } from './unit.js';

/** A unit together with its name, such as `web` or `web@`. */
export interface Conversion {
  unit: Unit;
  unitName: string;
}

const FOLDERS: Record<string, string> = {
  t: '/var/run',
  S: '/var/lib',
  C: '/var/cache',
  L: '/var/log',
  E: '/etc',
  T: '/tmp',
  V: '/var/tmp',
};

/** Replaces systemd's `%` specifiers. In a command the result is for SMF, which has `%` tokens of its own. */
export function withSpecifiers(text: string, directive: Directive, { unit, unitName }: Conversion, isCommand = false) {
  const names: Record<string, string> = { n: `${unitName}.service`, N: unitName, p: unitName.split('@')[0] ?? '' };
  const literal = (value: string) => (isCommand ? value.replaceAll('%', '%%') : value);
  return text.replace(/%([A-Za-z%]?)/g, (written, letter: string) => {
    if (letter === '%' || letter === '') return literal('%');
    if (isCommand && /i/i.test(letter)) return '%i';
    const value = names[letter] ?? FOLDERS[letter];
    if (value === undefined) unit.note(directive, `${written} has no SMF meaning here and is left as text; replace it`);
    return literal(value ?? written);
  });
}
