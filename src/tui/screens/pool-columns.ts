import type { Pool } from '../../pools/model.js';
import { describeScan } from '../../pools/scan.js';
import type { CheckConfig } from '../../sources/check-config.js';
import { formatSize } from '../../text/format.js';
import { meter, usageTone } from '../widgets/charts.js';
import type { Column } from '../widgets/columns.js';
import { type Span, span, type Tone } from '../widgets/styled.js';

export const SOUND_STATES = ['ONLINE', 'AVAIL'];

/** The list of pools, which the Overview shows too. */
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

export function verdictTone(verdict: string): Tone {
  return verdict === 'critical' ? 'critical' : 'warning';
}

export function deviceStateSpan(state: string): Span {
  if (SOUND_STATES.includes(state)) return span(state, 'good');
  return span(state, isFailedState(state) ? 'critical' : 'warning');
}

export function isFailedState(state: string): boolean {
  return ![...SOUND_STATES, 'INUSE', 'OFFLINE'].includes(state);
}
