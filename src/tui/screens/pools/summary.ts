import type { PoolProblem } from '../../../pools/assess.js';
import type { Pool } from '../../../pools/model.js';
import { describeScan } from '../../../pools/scan.js';
import type { CheckConfig } from '../../../sources/check-config.js';
import { formatSize } from '../../../text/format.js';
import { meter, usageTone } from '../../widgets/charts.js';
import { type Column, staticTable } from '../../widgets/columns.js';
import type { Size } from '../../widgets/size.js';
import { facts, hanging, line, type StyledLine, section, span, spread, type Tone } from '../../widgets/styled.js';
import { type Device, deviceStateSpan, devicesOf } from './devices.js';

export function poolColumns({ thresholds }: CheckConfig): Column<Pool>[] {
  const bytes = (title: string, figure: 'sizeBytes' | 'allocBytes' | 'freeBytes', optional = false): Column<Pool> => ({
    title,
    align: 'right',
    optional,
    cell: (pool) => formatSize(pool[figure]),
    sortBy: (pool) => pool[figure],
  });
  return [
    { title: 'POOL', cell: ({ name }) => name },
    { title: 'HEALTH', cell: healthCell },
    {
      title: 'CAPACITY',
      width: 17,
      cell: ({ capacityPercent: percent }, width) =>
        percent === null ? '-' : meter(percent / 100, width, usageTone(percent, thresholds.poolCapacity)),
      sortBy: ({ capacityPercent }) => capacityPercent,
    },
    bytes('SIZE', 'sizeBytes'),
    bytes('FREE', 'freeBytes'),
    bytes('ALLOC', 'allocBytes', true),
    { title: 'SCAN', cell: scanCell, givesWay: true },
  ];
}

/** ONLINE alone does not mean healthy. */
function healthCell({ state, assessment: { verdict } }: Pool) {
  return state === 'ONLINE' && verdict !== 'healthy'
    ? span(`ONLINE, ${verdict}`, verdictTone(verdict))
    : deviceStateSpan(state);
}

function scanCell({ progress }: Pool) {
  if (!progress) return '-';
  const isActive = progress.state === 'running' || progress.state === 'paused';
  return span(describeScan(progress), isActive ? 'accent' : 'muted');
}

function verdictTone(verdict: string): Tone {
  return verdict === 'critical' ? 'critical' : 'warning';
}

function problemLines(problems: PoolProblem[], width: number): StyledLine[] {
  return problems.flatMap(({ severity, message }) => hanging(span('! ', verdictTone(severity)), message, width));
}

/** One row for each of the worst problems, and a count of the rest. The pool's state is on show already. */
export function problemSummary({ assessment: { problems } }: Pool, { width, height }: Size): StyledLine[] {
  const telling = problems.length > height ? problems.filter(({ code }) => code !== 'pool-state') : problems;
  const shown = telling.slice(0, height);
  const rest = telling.length - shown.length;
  return shown.map(({ severity, message }, index) => {
    const more = line(index === height - 1 && rest > 0 && span(` ${rest} more (v)`, 'accent'));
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
