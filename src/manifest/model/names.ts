import type { Platform } from '../../text/platform-names.js';

export const MAX_NAME_BYTES = 119;

export type NameKind = 'instance' | 'group' | 'property';

const STRICT = '(?:[A-Za-z][\\w.-]*,)?[A-Za-z][\\w-]*';
const LOOSE = '(?:[A-Za-z0-9][\\w.-]*,)?[A-Za-z0-9][\\w.-]*';
const STRICT_NAME = new RegExp(`^${STRICT}$`);
const LOOSE_NAME = new RegExp(`^${LOOSE}$`);
// libuutil drops the byte before each slash, so `x/demo` fails and `site./demo` passes.
const STRICT_SERVICE_NAME = new RegExp(`^(?:${STRICT}[\\x01-.0-\\x7f]/)*${STRICT}$`);
const LOOSE_SERVICE_NAME = new RegExp(`^(?:${LOOSE}/)*${LOOSE}$`);
/** No value can be longer. */
const LONGEST_SERVICE_NAME = 4095;
const LOOSE_PROPERTY_NAME = /^[\w .~:/?#[\]@!$&'()*+,;=%-]+$/;

/** Only the grammar; length limits differ by where the name is used. */
export function isName(name: string, kind: NameKind, platform: Platform): boolean {
  if (platform !== 'solaris11') return STRICT_NAME.test(name);
  return (kind === 'instance' ? LOOSE_NAME : LOOSE_PROPERTY_NAME).test(name);
}

export function isServiceName(name: string, platform: Platform): boolean {
  if (name.includes(':') || name.length > LONGEST_SERVICE_NAME) return false;
  return (platform === 'solaris11' ? LOOSE_SERVICE_NAME : STRICT_SERVICE_NAME).test(name);
}

/** What a name of this kind may be, as the help of a diagnostic. */
export function describeNames(kind: NameKind, platform: Platform): string {
  if (platform !== 'solaris11') return 'Start with a letter, then use letters, digits, `_` and `-`.';
  if (kind === 'instance') return 'Start with a letter or a digit, then use those, `_`, `.` and `-`.';
  return "Use letters, digits, spaces and -._~:/?#[]@!$&'()*+,;=%.";
}

export function byteLength(text: string): number {
  return Buffer.byteLength(text);
}

/** Cheap for the short text that nearly all is. */
export function isLongerThan(text: string, bytes: number): boolean {
  return text.length * 3 > bytes && byteLength(text) > bytes;
}
