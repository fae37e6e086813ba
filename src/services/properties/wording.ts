import type { DescribedProperty } from './describe.js';
import { formatValues } from './values.js';

/** `instance`, or `service (manifest)` on Solaris 11. */
export function originOf({ from, layer }: DescribedProperty): string {
  return [from, layer && `(${layer})`].filter(Boolean).join(' ');
}

export function valueText({ values, pending, unreadable }: DescribedProperty): string {
  if (unreadable) return '(protected: needs privilege)';
  return pending === 'deleted' ? '(deleted)' : formatValues(values);
}

/** Empty unless an edit waits. */
export function pendingNote({ pending, running }: DescribedProperty): string {
  return pending ? `Waits for a refresh; it runs with ${running ? formatValues(running) : 'none'}.` : '';
}

/** All that is known of a property, as labels and texts. */
export function propertyFacts(property: DescribedProperty): [label: string, text: string | undefined][] {
  const { type, hides, description } = property;
  return [
    ['Value', valueText(property)],
    ['Type', type],
    ['From', originOf(property) || undefined],
    ['Hides', hides ? `the service's ${formatValues(hides)}` : undefined],
    ['Pending', pendingNote(property) || undefined],
    ['About', description ?? undefined],
  ];
}
