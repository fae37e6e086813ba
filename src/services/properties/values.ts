import { storedValue } from '../../manifest/model/values.js';
import { printable } from '../../text/printable.js';
import type { ServiceProperty } from '../parse/svcprop.js';

type Typed = Pick<ServiceProperty, 'type' | 'values'>;

/** One line for a person. A value is quoted as in JSON unless it is a plain word. */
export function formatValues(values: readonly string[]): string {
  if (values.length === 0) return '(no value)';
  const isPlain = (value: string) => /^[^\s"]+$/.test(value) && isPrintable(value);
  return values.map((value) => (isPlain(value) ? value : printable(JSON.stringify(value)))).join(' ');
}

/** Whether a terminal shows it as it is, so that it can be pasted back. */
export function isPrintable(value: string): boolean {
  return printable(value) === value;
}

/** Whether the repository would hold the same for both. Undefined is a property that does not exist. */
export function isSameValue(first: Typed | undefined, second: Typed | undefined, { anyOrder = false } = {}): boolean {
  if (!first || !second) return first === second;
  const stored = ({ type, values }: Typed) => {
    const texts = values.map((value) => storedValue(type, value));
    return JSON.stringify([type, anyOrder ? texts.sort() : texts]);
  };
  return stored(first) === stored(second);
}
