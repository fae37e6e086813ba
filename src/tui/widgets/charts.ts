import { clamp } from './size.js';
import { type StyledLine, span, type Tone } from './styled.js';

const EIGHTHS = ' ▁▂▃▄▅▆▇█';

/** A bar and its percentage, `width` cells in all. It looks empty or full only when it is. `!` marks an alarm. */
export function meter(fraction: number, width: number, tone: Tone): StyledLine {
  const cells = Math.max(2, width - 5);
  const partial = clamp(Math.round(fraction * cells), fraction > 0 ? 1 : 0, cells - 1);
  const filled = fraction >= 1 ? cells : partial;
  const percent = Math.floor(fraction * 100 + 1e-9);
  return [
    span('█'.repeat(filled), tone),
    span('░'.repeat(cells - filled), 'muted'),
    tone === 'warning' || tone === 'critical' ? span('!', tone) : span(' '),
    span(`${percent}%`.padStart(4)),
  ];
}

/** A column for each of the latest values, newest at the right, scaled to the highest shown. */
export function columnChart(values: readonly number[], width: number, height: number, tone: Tone): StyledLine[] {
  const shown = values.slice(-width);
  const peak = Math.max(1, ...shown);
  const levels = shown.map((value) => Math.ceil((value / peak) * height * 8));
  return Array.from({ length: height }, (_, row) => {
    const floor = (height - 1 - row) * 8;
    const cells = levels.map((level) => EIGHTHS[clamp(level - floor, 0, 8)]).join('');
    const beforeFirstSample = (row === height - 1 ? '·' : ' ').repeat(width - shown.length);
    return [span(beforeFirstSample, 'muted'), span(cells, tone)];
  });
}

export function usageTone(percent: number, { warning, critical }: { warning: number; critical: number }): Tone {
  if (percent >= critical) return 'critical';
  return percent >= warning ? 'warning' : 'good';
}
