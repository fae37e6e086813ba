import type { PoolProblem } from '../../../pools/assess.js';
import type { Pool } from '../../../pools/model.js';
import { describeScan } from '../../../pools/scan.js';
import { meter } from '../../widgets/charts.js';
import { type Column, staticTable } from '../../widgets/columns.js';
import type { Size } from '../../widgets/size.js';
import { facts, hanging, line, type StyledLine, section, span, spread } from '../../widgets/styled.js';
import { verdictTone } from '../pool-columns.js';
import { type Device, devicesOf } from './devices.js';

function problemLines(problems: PoolProblem[], width: number): StyledLine[] {
  return problems.flatMap(({ severity, message }) => hanging(span('! ', verdictTone(severity)), message, width));
}

/** One row for each of the worst problems, and a count of the rest. The pool's state is on show already. */
export function problemSummary({ assessment: { problems } }: Pool, { width, height }: Size): StyledLine[] {
  const telling = problems.length > height ? problems.filter(({ code }) => code !== 'pool-state') : problems;
  const shown = telling.slice(0, height);
  const rest = telling.length - shown.length;
  return shown.map(({ severity, message }, index) => {
    const more = line(index === height - 1 && rest > 0 && span(` ${rest} more (press v)`, 'accent'));
    return spread([span('! ', verdictTone(severity)), span(message)], more, width);
  });
}

/** A bar for a scrub or resilver that is under way. */
export function progressLines({ progress }: Pool): StyledLine[] {
  if (progress?.percentDone === undefined || !['running', 'paused'].includes(progress.state)) return [];
  return [line(...meter(progress.percentDone / 100, 25, 'accent'), '  ', describeScan(progress))];
}

/** All that zpool says of a pool. */
export function poolStatusLines(pool: Pool, columns: Column<Device>[], width: number): StyledLine[] {
  const others = (pool.otherFields ?? []).map(({ key, text }): [string, string] => [key, text]);
  const said = facts(
    [
      ['state', pool.state],
      ['status', pool.status],
      ['action', pool.action],
      ['see', pool.see],
      ['scan', pool.scan],
      ['errors', pool.errors],
      ...others,
    ],
    width,
  );
  return [
    ...said,
    ...section('Problems', problemLines(pool.assessment.problems, width)),
    ...section('Devices', staticTable(columns, devicesOf(pool), width)),
  ];
}
