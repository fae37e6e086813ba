import { basename } from 'node:path';
import type { Topic } from './notes.js';
import type { Directive, Unit } from './unit.js';

/** The parts of `web.service`, of the template `web@.service`, or of its instance `web@blue.service`. */
export interface UnitName {
  prefix: string;
  /** Empty for a template, and undefined for a plain unit. */
  instance: string | undefined;
}

export interface Conversion extends UnitName {
  unit: Unit;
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

/** `/run` at the start of a path: of a word, an option's value, `-P/run/a` or `unix:///run/a`. */
const RUN_FOLDER = /(?<=^|[\s=:,'"<>]|:\/\/|(?:^|\s)-\w)\/run(?![\w.-])/g;

const MOVED_TO_VAR_RUN: Topic = {
  rank: 'changes',
  message: () =>
    'has /var/run for /run, here and below; check its configuration too. That is emptied at boot, and only root can write at its top',
};

const NEEDS_INSTANCE: Topic = {
  rank: 'blocks',
  message: (names) =>
    `keeps %i as text, since SMF fills it in only in commands${names.length > 1 ? ` (also in ${names.slice(1).join(', ')})` : ''}; name the instance`,
};

export function parseUnitName(path: string): UnitName {
  const [prefix = '', ...instance] = basename(path)
    .replace(/\.service$/, '')
    .split('@');
  return { prefix, instance: instance.length > 0 ? instance.join('@') : undefined };
}

/** Replaces systemd's `%` specifiers, as systemd.unit(5) lists them. In a command, the result has SMF's `%` tokens. */
export function withSpecifiers(text: string, directive: Directive, conversion: Conversion, isCommand = false): string {
  const { unit, prefix, instance } = conversion;
  const literal = (value: string) => (isCommand ? value.replaceAll('%', '%%') : value);
  const own = instance === '' ? '%i' : literal(instance ?? '');
  const full = instance === undefined ? literal(prefix) : `${literal(prefix)}@${own}`;
  const names: Record<string, string> = {
    i: own,
    I: unescaped(own),
    n: `${full}.service`,
    N: full,
    p: literal(prefix),
  };
  return text.replace(/%([A-Za-z%]?)/g, (written, letter: string) => {
    if (letter === '%' || letter === '') return literal('%');
    if (instance === '' && !isCommand && /[in]/i.test(letter)) unit.gather(directive, NEEDS_INSTANCE, directive.name);
    const value = names[letter] ?? FOLDERS[letter];
    if (value !== undefined) return value;
    unit.note(directive, 'blocks', `${written} has no SMF meaning here and is left as text; replace it`);
    return literal(written);
  });
}

/** In an instance's name, systemd writes `-` for `/`, and `\x2d` for `-`. */
function unescaped(instance: string): string {
  return instance
    .replaceAll('-', '/')
    .replace(/\\x([\da-f]{2})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** Solaris has no /run. */
export function withVarRun(text: string, directive: Directive, { unit }: Conversion): string {
  const moved = text.replace(RUN_FOLDER, '/var/run');
  if (moved !== text) unit.gather(directive, MOVED_TO_VAR_RUN, directive.name);
  return moved;
}

/** A value as the host needs it, with its specifiers replaced and /run moved. */
export function forHost(text: string, directive: Directive, conversion: Conversion, isCommand = false): string {
  return withVarRun(withSpecifiers(text, directive, conversion, isCommand), directive, conversion);
}
