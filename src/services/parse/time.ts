const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const ISO_DATE = /(\d{4})-(\d\d)-(\d\d)T?/;
const CLOCK = /(\d{1,2}):(\d\d):(\d\d)(?:\.\d+)?(?: ?([AP])M\b)?/;
const MONTH = new RegExp(`\\b(${MONTHS.join('|')})[a-z]*\\b`, 'i');

/**
 * Reads a time that a host printed, in any of these forms:
 *
 *     Sat Mar  7 02:58:31 2026
 *     March  7, 2026 at  2:58:31 AM CET
 *     2026-03-07T02:58:31
 *
 * svcs.c prints local time in the locale's form, usually with no zone. The result is therefore a wall-clock time: the
 * milliseconds that the same digits would mean in UTC. Compare it only with other times from the same host.
 */
export function parseWallTime(text: string | null, defaultYear?: number): number | undefined {
  const clock = CLOCK.exec(text ?? '');
  if (!text || !clock) return undefined;
  const date = readDate(text.replace(CLOCK, ' '), defaultYear);
  if (date === undefined) return undefined;
  const [, hour, minute, second, half] = clock;
  const hours = half ? (Number(hour) % 12) + (half === 'P' ? 12 : 0) : Number(hour);
  return date + ((hours * 60 + Number(minute)) * 60 + Number(second)) * 1000;
}

function readDate(text: string, defaultYear: number | undefined): number | undefined {
  const iso = ISO_DATE.exec(text);
  if (iso) return Date.UTC(Number(iso[1]), Number(iso[2]) - 1, Number(iso[3]));
  const month = MONTHS.indexOf(MONTH.exec(text)?.[1]?.toLowerCase() ?? '');
  const day = /\b\d{1,2}\b/.exec(text)?.[0];
  const year = /(?<![+-])\b\d{4}\b/.exec(text)?.[0] ?? defaultYear;
  return month === -1 || !day || !year ? undefined : Date.UTC(Number(year), month, Number(day));
}
