export const MEGABYTE = 1024 * 1024;

const UNITS = ['', 'K', 'M', 'G', 'T', 'P', 'E'];

/** Bytes or counts as zpool shows them: steps of 1024 and three digits. */
export function formatSize(value: number | null | undefined): string {
  if (value === null || value === undefined) return '-';
  let scaled = value;
  let unit = 0;
  while (scaled >= 1024 && unit < UNITS.length - 1) {
    scaled /= 1024;
    unit += 1;
  }
  if (unit === 0) return String(Math.round(scaled));
  const digits = scaled >= 999.5 ? scaled.toFixed(0) : scaled.toPrecision(3);
  return `${digits}${UNITS[unit]}`;
}

/** A length of time in its largest whole unit: `45s`, `12m`, `3h`, `9d`. */
export function formatDuration(milliseconds: number): string {
  const seconds = Math.max(0, Math.floor(milliseconds / 1000));
  if (seconds < 60) return `${seconds}s`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)}m`;
  if (seconds < 86_400) return `${Math.floor(seconds / 3600)}h`;
  return `${Math.floor(seconds / 86_400)}d`;
}

/** `1 pool`, `2 pools`. */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

interface Remainder {
  /** What the items are called. */
  noun?: string;
  /** How many there are, if the list is itself only the start. */
  total?: number;
}

/** The first `most` of a list and then, as one more item, `and 3 more`. */
export function firstFew(
  items: readonly string[],
  most: number,
  { noun, total = items.length }: Remainder = {},
): string[] {
  const shown = items.slice(0, most);
  const left = total - shown.length;
  if (left <= 0) return shown;
  return [...shown, `and ${noun ? counted(left, `more ${noun}`) : `${left} more`}`];
}

/** The same on one line: `a, b, c, and 3 more`. */
export function listSome(names: readonly string[], total = names.length, most = 8): string {
  return firstFew(names, most, { total }).join(', ');
}
