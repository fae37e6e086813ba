const MONTHS = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
];

// English names only, and in their place: "Mar" is also how Tuesday begins in Spanish and French.
const WEEKDAY = '(?:(?:Mon|Tues?|Wed(?:nes)?|Thu(?:rs)?|Fri|Sat(?:ur)?|Sun)(?:day)?,? )?';
const MONTH = `(?<month>${MONTHS.map((name) => `${name}|${name.slice(0, 3)}`).join('|')})`;
const DAY = String.raw`(?<day>\d{1,2})`;
const YEAR = String.raw`(?<year>\d{4})`;
const CLOCK = String.raw`(?<hour>\d{1,2}):(?<minute>\d\d)(?::(?<second>\d\d)(?<fraction>\.\d+)?)?(?: ?(?<half>[AP]M))?`;
const ZONE = String.raw`(?: ?(?<zone>[A-Z]{1,5}(?:[+-][\d:]{1,5})?|[+-][\d:]{2,5}))?`;

const FORMS = [
  // Sat Mar 7 02:58:31 UTC 2026, and without a year, Mar 07 02:58:31.2682
  `${WEEKDAY}${MONTH} ${DAY} ${CLOCK}${ZONE}(?: ${YEAR})?`,
  // March 7, 2026 at 2:58:31 AM CET, and Mar 07 2026
  `${WEEKDAY}${MONTH} ${DAY},? ${YEAR}(?:,?(?: at)? ${CLOCK}${ZONE})?`,
  // Sat 07 Mar 2026 02:58:31 AM GMT
  `${WEEKDAY}${DAY} ${MONTH},? ${YEAR}(?:,?(?: at)? ${CLOCK}${ZONE})?`,
  // 2026-03-07T02:58:31, and ILOM's 2026-03-07/02:58:31
  String.raw`${YEAR}-(?<month>\d\d)-${DAY}(?:[T/ ]${CLOCK}${ZONE})?`,
  // pntadm prints a lease as 03/07/2026 in every locale.
  String.raw`(?<month>\d\d)/(?<day>\d\d)/${YEAR}`,
].map((form) => new RegExp(`^${form}$`));

/** Only names with one meaning. EST, CST, PST, IST and BST each stand for several zones. */
const OFFSETS = new Map(
  Object.entries({
    Z: 'Z',
    UTC: 'Z',
    GMT: 'Z',
    WET: '+00:00',
    WEST: '+01:00',
    CET: '+01:00',
    CEST: '+02:00',
    EET: '+02:00',
    EEST: '+03:00',
    JST: '+09:00',
    MDT: '-06:00',
    PDT: '-07:00',
  }),
);

const DAY_MS = 86_400_000;
// fmadm and fmdump leave the year out for 180 days. A day more allows for daylight saving time.
const OLDEST_WITHOUT_YEAR_MS = 181 * DAY_MS;

type Parts = Partial<Record<string, string>>;

/**
 * A time that a host printed, in ISO 8601, with no more in it than is known: an offset only if the text names its zone,
 * and a date alone if it has no clock. A time without a year is null, unless the host's own wall clock is given.
 */
export function isoTime(printed: string | null | undefined, hostClock?: number): string | null {
  const text = printed?.trim().replace(/\s+/g, ' ') ?? '';
  if (/^\d{9,10}$/.test(text)) return isoOfEpoch(Number(text));
  const parts: Parts | undefined = FORMS.find((form) => form.test(text))?.exec(text)?.groups;
  if (!parts) return null;
  const date = parts.year === undefined ? recentDate(parts, hostClock) : dateOf(Number(parts.year), parts);
  if (date === undefined || parts.hour === undefined) return date ?? null;
  const clock = clockOf(parts);
  return clock === undefined ? null : `${date}T${clock}${offsetOf(parts.zone ?? '')}`;
}

/** Seconds since 1970. The 0 and -1 with which a lease says "none" and "for ever" are no times. */
export function isoOfEpoch(seconds: number | null | undefined): string | null {
  return seconds && seconds > 0 ? (new Date(seconds * 1000).toJSON()?.replace('.000', '') ?? null) : null;
}

function dateOf(year: number, { month = '', day }: Parts): string | undefined {
  const monthIndex = /\d/.test(month) ? Number(month) - 1 : MONTHS.findIndex((name) => name.startsWith(month));
  const date = new Date(Date.UTC(year, monthIndex, Number(day)));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === monthIndex;
  return exists ? date.toISOString().slice(0, 10) : undefined;
}

function recentDate(parts: Parts, hostClock: number | undefined): string | undefined {
  if (hostClock === undefined) return undefined;
  const year = new Date(hostClock).getUTCFullYear();
  return [dateOf(year, parts), dateOf(year - 1, parts)].find((date) => {
    const age = hostClock - Date.parse(date ?? '');
    return age >= 0 && age < OLDEST_WITHOUT_YEAR_MS + DAY_MS;
  });
}

function clockOf({ hour, minute, second, fraction = '', half }: Parts): string | undefined {
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59) return undefined;
  const hours = half ? (Number(hour) % 12) + (half === 'PM' ? 12 : 0) : Number(hour);
  return `${String(hours).padStart(2, '0')}:${minute}${second === undefined ? '' : `:${second}${fraction}`}`;
}

/** A name such as GMT+5 gives none, since POSIX and common use disagree about its sign. */
function offsetOf(zone: string): string {
  const [, hours, minutes = '00'] = /^([+-](?:0\d|1[0-4]))(?::?([0-5]\d))?$/.exec(zone) ?? [];
  return hours ? `${hours}:${minutes}` : (OFFSETS.get(zone) ?? '');
}
