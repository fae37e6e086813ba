import { type Line, notOutputOf, notUnderstood, outputLines, type ParseWarning } from '../../../text/lines.js';

/** One row of `iostat -xn`: a disk, but also a slice, a controller, a pool or an NFS mount. Rates are per second. */
export interface DeviceLoad {
  name: string;
  readOps: number;
  writeOps: number;
  readKb: number;
  writeKb: number;
  /** The average number of requests that wait for the device, and that it works on. */
  queued: number;
  active: number;
  /** Milliseconds in the queue, and at the device. Without `-n` there is only their sum, given as `serviceMs`. */
  waitMs?: number;
  serviceMs: number;
  waitPercent?: number;
  busyPercent: number;
  softErrors?: number;
  hardErrors?: number;
  transportErrors?: number;
  totalErrors?: number;
}

export interface LoadSample {
  /** As `-T` printed it. */
  time?: string;
  /** True of the first sample, and of the one after a device has come or gone: these are averages since boot. */
  sinceBoot: boolean;
  devices: DeviceLoad[];
}

export interface IostatExtended {
  samples: LoadSample[];
  warnings: ParseWarning[];
}

const COLUMNS: Record<string, keyof DeviceLoad> = {
  device: 'name',
  'r/s': 'readOps',
  'w/s': 'writeOps',
  'kr/s': 'readKb',
  'kw/s': 'writeKb',
  kw: 'writeKb',
  'Mr/s': 'readKb',
  'Mw/s': 'writeKb',
  wait: 'queued',
  actv: 'active',
  wsvc_t: 'waitMs',
  asvc_t: 'serviceMs',
  svc_t: 'serviceMs',
  '%w': 'waitPercent',
  '%b': 'busyPercent',
  's/w': 'softErrors',
  'h/w': 'hardErrors',
  trn: 'transportErrors',
  tot: 'totalErrors',
};
const REQUIRED = ['name', 'readOps', 'writeOps', 'readKb', 'writeKb', 'queued', 'active', 'serviceMs', 'busyPercent'];
const BANNER = /^extended device statistics\b/;
const TIME = /^\d{9,11}$|^\D.{0,40}\b\d{1,2}:\d\d:\d\d\b.{0,20}$/;
const CHANGE_OF_DEVICES = /^<<.*>>$/;
// What -c and -t print above each sample.
const CPU_HEADING = /^(?:(?:tty|cpu|tin|tout|us|sy|wt|dt|st|id)\s*)+$/;
const NUMBER = /^\d+(?:[.,]\d+)?$/;

/**
 * Reads `iostat -xn` a line at a time (iostat.c). Each sample repeats the heading, and nothing marks its end.
 *
 *                         extended device statistics
 *         r/s    w/s   kr/s   kw/s wait actv wsvc_t asvc_t  %w  %b device
 *        20.0    4.0  640.0   96.0  0.0  0.2    0.0    7.5   0  12 c1t0d0
 */
export class LoadReader implements IostatExtended {
  readonly samples: LoadSample[] = [];
  readonly warnings: ParseWarning[] = [];
  #columns: string[] = [];
  #time: string | undefined;
  #isNextSinceBoot = true;
  #isAfterCpuHeading = false;

  read(line: Line): void {
    const text = line.text.trim();
    if (text === '' || BANNER.test(text)) return;
    const words = text.split(/\s+/);
    const isCpuRow = this.#isAfterCpuHeading && words.every((word) => NUMBER.test(word));
    this.#isAfterCpuHeading = CPU_HEADING.test(text);
    if (isCpuRow || this.#isAfterCpuHeading) return;
    const device = this.#deviceIn(words);
    if (device) this.samples.at(-1)?.devices.push(device);
    else if (isHeading(words)) this.#startSample(words);
    else if (CHANGE_OF_DEVICES.test(text)) this.#isNextSinceBoot = true;
    else if (TIME.test(text)) this.#time = text;
    else this.warnings.push(notUnderstood(line));
  }

  #startSample(columns: string[]): void {
    this.samples.push({ ...(this.#time && { time: this.#time }), sinceBoot: this.#isNextSinceBoot, devices: [] });
    this.#columns = columns;
    this.#time = undefined;
    this.#isNextSinceBoot = false;
  }

  #deviceIn(words: string[]): DeviceLoad | undefined {
    if (words.length < this.#columns.length || this.#columns.length === 0) return undefined;
    const device: Record<string, string | number> = { name: words[this.#columns.indexOf('device')] ?? '' };
    for (const [index, column] of this.#columns.entries()) {
      const [key, word = ''] = [COLUMNS[column], words[index]];
      if (key === 'name' || key === undefined) continue;
      if (!NUMBER.test(word)) return undefined;
      device[key] = Number(word.replace(',', '.')) * (column.startsWith('M') ? 1024 : 1);
    }
    return device as unknown as DeviceLoad;
  }
}

export function parseIostatExtended(text: string): IostatExtended {
  const lines = outputLines(text);
  const reader = new LoadReader();
  for (const line of lines) reader.read(line);
  if (reader.samples.length === 0) throw notOutputOf('iostat -xn', lines);
  return { samples: reader.samples, warnings: reader.warnings };
}

/** The iostat of Linux has other columns, and so has no heading. */
function isHeading(words: string[]): boolean {
  const keys = new Set<string | undefined>(words.map((word) => COLUMNS[word]));
  return REQUIRED.every((key) => keys.has(key));
}
