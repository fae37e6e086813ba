const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const PRINTED = /^([A-Z][a-z]{2}) +(\d{1,2})(?: (\d{4}))?(?: (\d\d):(\d\d):(\d\d))?/;
const ILOM = /^\d{4}-\d\d-\d\d\/\d\d:\d\d:\d\d$/;
const DAY_MS = 86_400_000;

/**
 * A printed time as a date that is good for sorting only, since the host's time zone is unknown.
 * Without a year it lies within the last 180 days.
 */
export function caseTime(time: string | undefined, now: Date): Date | undefined {
  if (time !== undefined && ILOM.test(time)) return new Date(`${time.replace('/', 'T')}Z`);
  const [, monthName = '', day, year, ...clock] = PRINTED.exec(time ?? '') ?? [];
  const month = MONTHS.indexOf(monthName);
  if (month === -1) return undefined;
  const inYear = (number: number) =>
    new Date(Date.UTC(number, month, Number(day), ...clock.map((part) => Number(part ?? 0))));
  if (year !== undefined) return inYear(Number(year));
  const latest = new Date(now.getTime() + DAY_MS);
  const thisYear = inYear(latest.getUTCFullYear());
  return thisYear > latest ? inYear(latest.getUTCFullYear() - 1) : thisYear;
}
