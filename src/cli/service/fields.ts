import { printable } from '../../text/printable.js';

export type Field = [label: string, value: string | string[] | null | undefined];

/** Labels down the left, and each value's lines beside its label. Empty fields are left out. */
export function formatFields(fields: Field[]): string {
  const shown = fields
    .map(([label, value]) => ({ label, lines: [value ?? []].flat() }))
    .filter((one) => one.lines.length);
  const width = Math.max(...shown.map(({ label }) => label.length)) + 2;
  return shown
    .flatMap(({ label, lines }) =>
      lines.map((line, index) => (index === 0 ? label : '').padEnd(width) + printable(line)),
    )
    .join('\n');
}
