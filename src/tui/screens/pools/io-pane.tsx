import type { ReactElement } from 'react';
import { STATUS_WORDS } from '../../../host/source.js';
import { formatSize } from '../../../text/format.js';
import { type IoWatch, type PoolIo, RATES, type Rate } from '../../data/io-watch.js';
import { columnChart } from '../../widgets/charts.js';
import { inside, Pane } from '../../widgets/pane.js';
import type { Size } from '../../widgets/size.js';
import { fitLine, line, prose, type StyledLine, span, spread, type Tone } from '../../widgets/styled.js';

const LOOKS: Record<Rate, { label: string; unit: string; tone: Tone }> = {
  readOps: { label: 'read', unit: ' op/s', tone: 'accent' },
  writeOps: { label: 'write', unit: ' op/s', tone: 'good' },
  readBytes: { label: 'read', unit: 'B/s', tone: 'accent' },
  writeBytes: { label: 'write', unit: 'B/s', tone: 'good' },
};
const LABEL_WIDTH = 17;
const GAP = 2;
const LONGEST_NAME = 12;
const TALLEST_CHART = 7;

/** Live graphs of one pool's operations and bandwidth. */
export function IoPane({ watch, pool, ...size }: Size & { watch: IoWatch; pool: string }): ReactElement {
  const io = watch.pools.get(pool);
  return watchPane(watch, `I/O of ${pool}`, io && charts(io, inside(size)), size);
}

/** Live graphs of the bandwidth of as many pools as fit. */
export function bandwidthPane(watch: IoWatch, size: Size): ReactElement {
  const { width, height } = inside(size);
  const pools = [...watch.pools].slice(0, height);
  const nameWidth = Math.min(LONGEST_NAME, Math.max(0, ...pools.map(([name]) => name.length))) + GAP;
  const each = { width: width - nameWidth, height: Math.min(TALLEST_CHART, Math.floor(height / pools.length)) };
  const lines = pools.flatMap(([name, io]) =>
    pair(io, 'readBytes', 'writeBytes', each).map((row, index) => [
      ...fitLine([span(index === 0 ? name : '', 'strong')], nameWidth - GAP),
      span(' '.repeat(GAP)),
      ...row,
    ]),
  );
  const title = pools.length < watch.pools.size ? `I/O of ${pools.length} of ${watch.pools.size} pools` : 'Pool I/O';
  return watchPane(watch, title, pools.length > 0 ? lines : undefined, size);
}

/** The graphs, or why there are none. */
function watchPane({ ending }: IoWatch, title: string, lines: StyledLine[] | undefined, size: Size): ReactElement {
  const failure = ending && 'message' in ending ? ending : undefined;
  const reason = ending?.status === 'no-pools' ? 'There are no pools.' : 'Waiting for the first sample…';
  const waiting = prose(failure?.message ?? reason, inside(size).width, failure ? 'warning' : 'muted');
  const word = ending?.status === 'finished' ? 'recorded' : 'live';
  const status = failure ? span(`unknown: ${STATUS_WORDS[failure.status]}`, 'warning') : lines && span(word, 'muted');
  return <Pane {...size} title={[span(title, 'strong')]} status={line(status)} lines={lines ?? waiting} />;
}

/** Four charts one above another where there is height for it, and else two by two. */
function charts(io: PoolIo, { width, height }: Size): StyledLine[] {
  if (height >= 16) return RATES.flatMap((rate) => chart(io, rate, { width, height: Math.floor(height / 4) }));
  const size = { width, height: Math.max(1, Math.floor(height / 2)) };
  return [...pair(io, 'readOps', 'readBytes', size), ...pair(io, 'writeOps', 'writeBytes', size)];
}

function pair(io: PoolIo, left: Rate, right: Rate, { width, height }: Size): StyledLine[] {
  const size = { width: Math.floor((width - GAP) / 2), height };
  const rightLines = chart(io, right, size);
  return chart(io, left, size).map((row, index) => [...fitLine(row, size.width + GAP), ...(rightLines[index] ?? [])]);
}

function chart({ history, latest }: PoolIo, rate: Rate, { width, height }: Size): StyledLine[] {
  const { label, unit, tone } = LOOKS[rate];
  const values = history[rate];
  const heading = [span(`${label.padEnd(5)} `, 'muted'), span(`${formatSize(latest[rate])}${unit}`, 'strong')];
  if (height === 1)
    return [[...fitLine(heading, LABEL_WIDTH), ...columnChart(values, width - LABEL_WIDTH, 1, tone).flat()]];
  const peak = span(`peak ${formatSize(Math.max(...values.slice(-width)))}${unit}`, 'muted');
  return [spread(heading, [peak], width), ...columnChart(values, width, height - 1, tone)];
}
