import type { ReactElement } from 'react';
import { healthOf, type Zone, type ZoneHealth, type Zones } from '../../../zones/model.js';
import type { Feed } from '../../data/feed.js';
import { memoLast } from '../../data/memo.js';
import { type Column, staticTable } from '../../widgets/columns.js';
import { feedStatus } from '../../widgets/feed-status.js';
import { inside, Pane } from '../../widgets/pane.js';
import type { Size } from '../../widgets/size.js';
import { line, span, type Tone } from '../../widgets/styled.js';
import { zoneSummary } from '../zone-summary.js';

/** The worst first. */
const TONES: Record<ZoneHealth, Tone> = {
  trouble: 'critical',
  unknown: 'warning',
  stuck: 'warning',
  ok: 'good',
  'not-applicable': 'muted',
  halted: 'muted',
  ignored: 'muted',
};

const COLUMNS: Column<Zone>[] = [
  { title: 'ZONE', cell: ({ name }) => name },
  { title: 'BRAND', cell: ({ brand }) => span(brand, 'muted'), optional: true },
  { title: 'STATE', cell: (zone) => span(zone.state, healthOf(zone) === 'stuck' ? 'warning' : undefined) },
  { title: 'SERVICES', cell: (zone) => span(zoneSummary(zone), TONES[healthOf(zone)]), givesWay: true },
];

const zoneLines = memoLast((zones: Zones | undefined, width: number, height: number) => {
  const rank = (zone: Zone) => Object.keys(TONES).indexOf(healthOf(zone));
  const worstFirst = (zones?.zones ?? []).toSorted((left, right) => rank(left) - rank(right));
  return staticTable(COLUMNS, worstFirst.slice(0, height - 1), width);
});

export function zonesPane(feed: Feed<Zones>, size: Size): ReactElement {
  const { width, height } = inside(size);
  const left = (feed.value?.zones.length ?? 0) - (height - 1);
  return (
    <Pane
      {...size}
      title={[span('Zones', 'strong')]}
      status={feedStatus(feed)}
      footnote={line(left > 0 && span(`${left} more (z on Services lists all)`, 'muted'))}
      lines={zoneLines(feed.value, width, height)}
    />
  );
}
