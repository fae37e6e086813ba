import { counted, formatDuration, formatSize } from '../text/format.js';
import { parseQuantity } from './parse/cells.js';

/** A scrub or resilver, running or past. A figure that the release does not print is absent. */
export interface ScanProgress {
  kind: 'scrub' | 'resilver';
  state: 'running' | 'paused' | 'finished' | 'canceled';
  percentDone?: number;
  scannedBytes?: number;
  issuedBytes?: number;
  totalBytes?: number;
  /** Of issued I/O where the release tells the two apart, and else of scanning. */
  bytesPerSecond?: number;
  /** Repaired by a scrub, or written by a resilver. */
  repairedBytes?: number;
  errors?: number;
  elapsedSeconds?: number;
  remainingSeconds?: number;
  /** As printed, in the host's own time zone. */
  startedAt?: string;
  endedAt?: string;
}

const SIZE = String.raw`(?<![\d.,])(\d[\d.,]{0,20}[BKMGTPE]?)`;
const SPAN = String.raw`((?:\d{1,9} days? )?\d{1,9}:\d\d:\d\d|(?:\d{1,20}[dhms]){1,4})`;
const DATE = String.raw`(\w{3} \w{3} \d{1,2} \d\d:\d\d:\d\d \d{4})`;

const QUANTITIES = {
  scannedBytes: new RegExp(`${SIZE}(?: / \\S{1,24})? scanned`),
  issuedBytes: new RegExp(`${SIZE}(?: / \\S{1,24})? issued`),
  totalBytes: new RegExp(`(?:out of| /) ${SIZE}|${SIZE} total`),
  bytesPerSecond: new RegExp(`at ${SIZE}/s(?!.* issued at)`),
  repairedBytes: new RegExp(`^(?:scrub repaired|resilvered(?: \\(\\S+\\))?) ${SIZE}|${SIZE} (?:repaired|resilvered)`),
  errors: /with (\d{1,20}) errors?/,
};
const SPANS = {
  elapsedSeconds: new RegExp(` (?:in|after|for) ${SPAN}`),
  remainingSeconds: new RegExp(` ${SPAN} to go`),
};
const DATES = {
  startedAt: new RegExp(`(?:progress since|started on) ${DATE}`),
  endedAt: new RegExp(`(?:errors?|canceled) on ${DATE}`),
};
const SECONDS_IN: Record<string, number> = { d: 86_400, h: 3600, m: 60, s: 1 };
const LONGEST_TEXT = 1000;

/** Reads the `scan:` text of any release. Null for `none requested`, and for a form that is not known. */
export function parseScan(scan: string | undefined): ScanProgress | null {
  const text = (scan ?? '').slice(0, LONGEST_TEXT).replace(/\s+/g, ' ');
  const state = stateOf(text);
  if (!state) return null;
  // OpenZFS can report a past scrub ahead of a running rebuild.
  const isResilver = state === 'running' ? /resilver (?:\S+ )?in progress/.test(text) : text.startsWith('resilver');
  const progress: ScanProgress = { kind: isResilver ? 'resilver' : 'scrub', state };
  const percent = /(\d{1,3}(?:[.,]\d{1,9})?)% done/.exec(text)?.[1];
  if (percent) progress.percentDone = Number(percent.replace(',', '.'));
  const quantity = (cell: string) => (Number.isNaN(parseQuantity(cell)) ? undefined : parseQuantity(cell));
  return Object.assign(
    progress,
    findEach(QUANTITIES, text, quantity),
    findEach(SPANS, text, secondsOf),
    findEach(DATES, text, (date) => date),
  );
}

export function isRunningResilver(progress: ScanProgress | null): progress is ScanProgress & { state: 'running' } {
  return progress?.kind === 'resilver' && progress.state === 'running';
}

/** One short line: `scrub 42.1% done, 3h to go`. */
export function describeScan(progress: ScanProgress): string {
  const { kind, state, percentDone, remainingSeconds, repairedBytes, errors, endedAt } = progress;
  const done = percentDone === undefined ? undefined : `${formatPercentDone(percentDone)} done`;
  const parts: (string | undefined)[] = [];
  if (state === 'running') {
    parts.push(`${kind} ${done ?? 'in progress'}`);
    if (remainingSeconds) parts.push(`${formatDuration(remainingSeconds * 1000)} to go`);
  } else {
    parts.push(`${kind} ${state}${endedAt ? ` ${endedAt}` : ''}`, done);
  }
  if (repairedBytes) parts.push(`${formatSize(repairedBytes)} ${kind === 'scrub' ? 'repaired' : 'resilvered'}`);
  if (errors !== undefined) parts.push(counted(errors, 'error'));
  return parts.filter(Boolean).join(', ');
}

/** Rounded down, so that work still going on never shows 100%. */
export function formatPercentDone(percent: number): string {
  return `${(Math.floor(percent * 10) / 10).toFixed(1)}%`;
}

function stateOf(text: string): ScanProgress['state'] | undefined {
  if (!/^(?:scrub|resilver)/.test(text)) return undefined;
  if (text.includes(' in progress')) return 'running';
  if (text.includes(' paused')) return 'paused';
  if (/ (?:canceled|stopped)/.test(text)) return 'canceled';
  return /^(?:resilvered|\w+ (?:completed|repaired))/.test(text) ? 'finished' : undefined;
}

function findEach<T>(patterns: Record<string, RegExp>, text: string, convert: (found: string) => T | undefined) {
  const values: Record<string, T> = {};
  for (const [key, pattern] of Object.entries(patterns)) {
    const found = pattern.exec(text)?.slice(1).find(Boolean);
    const value = found === undefined ? undefined : convert(found);
    if (value !== undefined) values[key] = value;
  }
  return values;
}

/** `0h6m`, `1m24s`, `11:16:03` or `1 days 02:03:04`. */
function secondsOf(span: string): number {
  const lettered = span.replace(/ days? /, 'd').replace(/(\d+):(\d\d):(\d\d)/, '$1h$2m$3s');
  let seconds = 0;
  for (const [, count, unit = ''] of lettered.matchAll(/(\d+)([dhms])/g)) {
    seconds += Number(count) * (SECONDS_IN[unit] ?? 0);
  }
  return seconds;
}
