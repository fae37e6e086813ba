import { isRecorded } from '../../host/host.js';
import { requireLoaded } from '../../host/source.js';
import { findPool } from '../../pools/find.js';
import type { IostatRow } from '../../pools/parse/iostat-row.js';
import { loadPools } from '../../pools/queries.js';
import { flattenVdevs } from '../../pools/vdevs.js';
import { type LiveSample, watchIostat } from '../../pools/watch-iostat.js';
import { SolopsError, UsageError } from '../../text/errors.js';
import { formatSize } from '../../text/format.js';
import { printable, printableJson } from '../../text/printable.js';
import { padToWidth, textWidth } from '../../text/width.js';
import type { GlobalOptions } from '../options.js';
import { note, noteWarnings, print } from '../output.js';
import { withHost } from '../with-host.js';
import { readPace } from './pace.js';

interface IostatOptions extends GlobalOptions {
  verbose?: boolean;
  /** `-H` */
  H?: boolean;
}

const FIGURES = {
  ALLOC: 'allocBytes',
  FREE: 'freeBytes',
  'R-OPS/S': 'readOps',
  'W-OPS/S': 'writeOps',
  'READ/S': 'readBytes',
  'WRITE/S': 'writeBytes',
} as const;
const FIGURE_WIDTH = 8;
const SINCE_BOOT = 'since-boot';

export async function showIostat(operands: string[], options: IostatOptions): Promise<void> {
  const request = readOperands(operands);
  const printSample = options.json ? printAsJson : tablePrinter(options);
  let seen = 0;
  await withHost(options, async (host) => {
    // Given one good name and one bad, some releases complain only when the run ends.
    const known = request.pools.length > 0 ? requireLoaded(await loadPools(host)).pools : [];
    for (const name of request.pools) findPool(known, name);
    const ending = await watchIostat(host, {
      ...request,
      onSample(sample) {
        seen += 1;
        printSample(options.verbose ? sample : withoutDevices(sample));
      },
      onWarning: (warning) => noteWarnings('zpool iostat', [warning]),
    });
    if ('message' in ending) throw new SolopsError(ending.message, { code: ending.status, help: ending.help });
    if (ending.status === 'no-pools') throw new SolopsError('this host has no pools', { code: 'not-found' });
    if (isRecorded(host) && seen !== request.count) note('The recording holds no more samples.');
  });
}

/** As with zpool: names start with a letter, so the numbers at the end are an interval and a count. */
function readOperands(operands: string[]): { pools: string[]; intervalSeconds: number; count?: number } {
  const firstNumber = operands.findIndex((word) => /^[\d.]/.test(word));
  if (firstNumber === -1) return { pools: operands, intervalSeconds: 1, count: 1 };
  const [interval = '', count, surplus] = operands.slice(firstNumber);
  if (surplus !== undefined) throw new UsageError(`"${surplus}" follows the interval and the count`);
  return {
    pools: operands.slice(0, firstNumber),
    ...readPace(interval, count, 'The order is: pools, interval, count.'),
  };
}

function withoutDevices(sample: LiveSample): LiveSample {
  return { ...sample, pools: sample.pools.map(({ vdevs: _vdevs, ...pool }) => pool) };
}

function printAsJson(sample: LiveSample): void {
  print(printableJson(sample));
}

/** The columns keep their places from one sample to the next, unless a longer name turns up. */
function tablePrinter({ verbose, H: withoutHeading }: IostatOptions): (sample: LiveSample) => void {
  let nameWidth = 0;
  return ({ sinceBoot, receivedAt, pools }) => {
    const rows = pools.flatMap(namedRows);
    const widest = rows.reduce((width, { name }) => Math.max(width, textWidth(name)), 'NAME'.length);
    const needsHeading = !withoutHeading && (verbose || widest > nameWidth);
    const gap = verbose && !withoutHeading && nameWidth > 0 ? [''] : [];
    nameWidth = Math.max(nameWidth, widest);
    const line = (time: string, name: string, cells: string[]) => {
      const figures = cells.map((cell) => cell.padStart(FIGURE_WIDTH));
      return [time.padEnd(SINCE_BOOT.length + 1), padToWidth(name, nameWidth), ...figures].join(' ');
    };
    const time = sinceBoot ? SINCE_BOOT : receivedAt.toTimeString().slice(0, 8);
    const cellsOf = (row: IostatRow) => Object.values(FIGURES).map((key) => formatSize(row[key]));
    const body = rows.map((row) => line(time, row.name, cellsOf(row)));
    print([...gap, ...(needsHeading ? [line('TIME', 'NAME', Object.keys(FIGURES))] : []), ...body].join('\n'));
  };
}

function namedRows(pool: IostatRow): IostatRow[] {
  const devices = flattenVdevs<IostatRow>(pool).map(({ vdev, depth }) => ({
    ...vdev,
    name: `${'  '.repeat(depth + 1)}${vdev.name}${vdev.class ? `(${vdev.class})` : ''}`,
  }));
  return [pool, ...devices].map((row) => ({ ...row, name: printable(row.name) }));
}
