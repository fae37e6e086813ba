import { type Line, notOutputOf, notUnderstood, outputLines, type ParseWarning } from '../../text/lines.js';

/** One error report: a symptom, not a diagnosis. Only `-V` gives more than the time and the class. */
export interface ErrorReport {
  /** As printed: host-local, and mostly without a year. The JSON form has none. */
  time?: string;
  class: string;
  epochSeconds?: number;
  devicePath?: string | null;
  devid?: string | null;
  /** The driver's: `retry`, `recovered`, `info`, or the final `fail` and `fatal`. */
  assessment?: string | null;
  /** The SCSI sense key, and its additional sense code. */
  senseKey?: number;
  senseCode?: number;
  pool?: string | null;
  vdevPath?: string | null;
  /** In decimal, as zpool prints it. It can pass 2^53. */
  vdevGuid?: string;
}

export interface FmdumpErrors {
  events: ErrorReport[];
  warnings: ParseWarning[];
}

const TEXTS = new Map<string, 'devicePath' | 'devid' | 'assessment' | 'pool' | 'vdevPath'>([
  ['device-path', 'devicePath'],
  ['devid', 'devid'],
  ['vdev_devid', 'devid'],
  ['driver-assessment', 'assessment'],
  ['pool', 'pool'],
  ['vdev_path', 'vdevPath'],
]);
const NUMBERS = new Map<string, 'epochSeconds' | 'senseKey' | 'senseCode'>([
  ['__tod', 'epochSeconds'],
  ['key', 'senseKey'],
  ['asc', 'senseCode'],
]);
const HEADING = /^TIME\s+CLASS\b|^fmdump: .* is empty$/;
const ROW = /^([A-Z][a-z]{2} +\d\d? (?:\d{4} )?\d\d:\d\d:\d\d(?:\.\d+)?) +([a-z][\w.-]*)(?: +0x[0-9a-f]+)?$/;
const STRUCTURE = /^nvlist version|^\((?:start|end) /;
const MEMBER = /^(\S+) =(?: |$)/;
const INTEGER = /^(?:0x[0-9a-f]+|\d+)\b/i;

/**
 * Reads `fmdump -e`, with or without `-v`, `-V` and `-Vj`, a line at a time (error.c in fmdump). It keeps no report.
 *
 *     Mar 14 2026 02:40:11.120000000 ereport.fs.zfs.io
 *     nvlist version: 0
 *             vdev_path = /dev/dsk/c1t3d0s0
 *             __tod = 0x69b4ca8b 0x7270e00
 */
export class ErrorLogReader {
  readonly warnings: ParseWarning[] = [];
  /** Whether there was a heading or a report. */
  isRecognised = false;
  #open: ErrorReport | undefined;

  constructor(private readonly onReport: (report: ErrorReport) => void) {}

  read(line: Line): void {
    const text = line.text.trim();
    if (text === '') return;
    const name = this.#open && MEMBER.exec(text)?.[1];
    if (this.#open && name) {
      setMember(this.#open, name, text.slice(name.length + 3));
      return;
    }
    if (this.#open && STRUCTURE.test(text)) return;
    const report = text.startsWith('{') ? reportInJson(text) : reportInRow(text);
    if (!report && !HEADING.test(text)) {
      this.warnings.push(notUnderstood(line));
      return;
    }
    this.end();
    this.#open = report;
    this.isRecognised = true;
  }

  end(): void {
    if (this.#open) this.onReport(this.#open);
    this.#open = undefined;
  }
}

export function parseFmdumpErrors(text: string): FmdumpErrors {
  const lines = outputLines(text);
  const events: ErrorReport[] = [];
  const reader = new ErrorLogReader((report) => events.push(report));
  for (const line of lines) reader.read(line);
  reader.end();
  if (!reader.isRecognised) throw notOutputOf('fmdump -e', lines);
  return { events, warnings: reader.warnings };
}

/** Leaves out the members that solops does not read. They can contain serial numbers, and bits of damaged data. */
export function withoutUnreadMembers(stdout: string): string {
  const isRead = (name: string) => TEXTS.has(name) || NUMBERS.has(name) || name === 'vdev_guid';
  return stdout.replace(/^[ \t]*(\S+) =.*\n/gm, (line, name) => (isRead(name) ? line : ''));
}

function reportInRow(text: string): ErrorReport | undefined {
  const [, time, name] = ROW.exec(text) ?? [];
  return name ? { time, class: name } : undefined;
}

function reportInJson(text: string): ErrorReport | undefined {
  let members: Record<string, unknown>;
  try {
    members = JSON.parse(text.replace(/("vdev_guid":\s*)(\d+)/, '$1"$2"'));
  } catch {
    return undefined;
  }
  if (typeof members.class !== 'string') return undefined;
  const report: ErrorReport = { class: members.class };
  for (const [name, value] of [...Object.entries(members.detector ?? {}), ...Object.entries(members)]) {
    setMember(report, name, String(value));
  }
  return report;
}

function setMember(report: ErrorReport, name: string, value: string): void {
  const [textKey, numberKey] = [TEXTS.get(name), NUMBERS.get(name)];
  if (textKey) {
    // The detector has a `pool` too, which is a GUID. A pool's name starts with a letter.
    if (textKey !== 'pool' || /^[A-Za-z]/.test(value)) report[textKey] ??= /^(?:unknown)?$/.test(value) ? null : value;
  } else if (numberKey || name === 'vdev_guid') {
    const digits = INTEGER.exec(value)?.[0];
    if (digits && numberKey) report[numberKey] = Number(digits);
    else if (digits) report.vdevGuid = BigInt(digits).toString();
  }
}
