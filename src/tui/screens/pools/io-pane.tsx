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

/** Live graphs of one pool's operations and bandwidth. */
export function IoPane({ watch, pool, ...size }: Size & { watch: IoWatch; pool: string }): ReactElement {
  const room = inside(size);
  const io = watch.pools.get(pool);
  const { ending } = watch;
  const failure = ending && 'message' in ending ? ending : undefined;
  const waiting = prose(failure?.message ?? 'Waiting for the first sample…', room.width, failure ? 'warning' : 'muted');
  const word = ending?.status === 'finished' ? 'recorded' : 'live';
  const status = failure ? span(`unknown: ${STATUS_WORDS[failure.status]}`, 'warning') : io && span(word, 'muted');
  return (
    <Pane
      {...size}
      title={[span(`I/O of ${pool}`, 'strong')]}
      status={line(status)}
      lines={io ? charts(io, room) : waiting}
    />
  );
}

/** Four charts one above another where there is height for it, and else two by two. */
function charts(io: PoolIo, { width, height }: Size): StyledLine[] {
  if (height >= 16) return RATES.flatMap((rate) => chart(io, rate, { width, height: Math.floor(height / 4) }));
  const size = { width: Math.floor((width - GAP) / 2), height: Math.max(1, Math.floor(height / 2)) };
  const pair = (left: Rate, right: Rate) => {
    const rightLines = chart(io, right, size);
    return chart(io, left, size).map((row, index) => [...fitLine(row, size.width + GAP), ...(rightLines[index] ?? [])]);
  };
  return [...pair('readOps', 'readBytes'), ...pair('writeOps', 'writeBytes')];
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
