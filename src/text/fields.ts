import { printable } from './printable.js';
import { padToWidth } from './width.js';

export type LabelledValue = [label: string, value: string | string[] | null | undefined];

export interface FieldLayout {
  /** The column at which values start. The default is two past the longest label. */
  width?: number;
  /** As zpool has them, ending one blank before the value. */
  alignRight?: boolean;
}

/** A row for each line of each value, with its label beside the first. Empty fields are left out. */
export function layOutFields(fields: readonly LabelledValue[], layout: FieldLayout = {}): [string, string][] {
  const shown = fields.map(([label, value]) => ({ label, lines: [value ?? []].flat() }));
  const labels = shown.filter(({ lines }) => lines.length > 0).map(({ label }) => label.length);
  const { width = Math.max(...labels) + 2, alignRight } = layout;
  const pad = (label: string) => (alignRight ? `${label.padStart(width - 1)} ` : padToWidth(`${label} `, width));
  return shown.flatMap(({ label, lines }) =>
    lines.map((line, index): [string, string] => [pad(index === 0 ? label : ''), line]),
  );
}

export function formatFields(fields: readonly LabelledValue[], layout?: FieldLayout): string {
  return layOutFields(fields, layout)
    .map((row) => printable(row.join('')))
    .join('\n');
}
