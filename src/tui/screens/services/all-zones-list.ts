import { valueIn } from '../../../host/source.js';
import { keyInZone } from '../../../services/fmri.js';
import { isTrouble, type Service, type Services, stateRank } from '../../../services/model.js';
import { listSome } from '../../../text/format.js';
import { healthOf, ownZoneName, type Zones } from '../../../zones/model.js';
import { memoLast } from '../../data/memo.js';
import type { Ui } from '../../ui.js';
import { Browser } from '../../views/browser.js';
import { feedProblem } from '../../widgets/feed-status.js';
import { prose, type StyledLine, span } from '../../widgets/styled.js';
import { conditionSpan } from './describe.js';
import { detailLines } from './detail.js';
import type { SelectedLog } from './log-end.js';
import { Marks } from './marks.js';
import { rowActions } from './service-list.js';
import { timeInStateColumn } from './time-in-state.js';

export interface ServiceInZone {
  zone: string;
  service: Service;
  /** The reading that it is from. */
  services: Services;
}

/** The instances of every zone in one list, trouble first. A key acts in the zone of the selected row. */
export function allZonesList(ui: Ui, log: SelectedLog): Browser<ServiceInZone> {
  const { services: ownFeed, zones: zoneFeed } = ui.data.feeds;
  const ownName = ownZoneName(ui.host.facts);
  const join = memoLast((own: Services | undefined, others: Zones | undefined) => {
    const all = [
      ...rowsOf(ownName, own),
      ...(others?.zones ?? []).flatMap(({ name, services }) => rowsOf(name, valueIn(services))),
    ];
    const troubled = all.filter(({ service }) => isTrouble(service));
    const worstFirst = troubled.toSorted((left, right) => stateRank(left.service) - stateRank(right.service));
    return [...worstFirst, ...all.filter(({ service }) => !isTrouble(service))];
  });
  const rows = () => join(ownFeed.value, zoneFeed.value);
  const serviceOf = ({ service }: ServiceInZone) => service;
  const marks = new Marks<ServiceInZone>(ui, { list: () => list, rows, serviceOf, zoneOf: ({ zone }) => zone });
  const list: Browser<ServiceInZone> = new Browser<ServiceInZone>(ui, {
    title: () => [span('Services in all zones', 'strong'), ...marks.summary()],
    feed: zoneFeed,
    rows,
    empty: () => 'svcs lists no services.',
    caveats: (width) => [...feedProblem(ownFeed, width), ...unknownZones(zoneFeed.value, width)],
    key: ({ zone, service }) => keyInZone(service.fmri, zone),
    name: ({ service }) => service.fmri,
    isMarked: (row) => marks.has(row),
    isTrouble: ({ service }) => isTrouble(service),
    searchText: ({ zone, service }) => `${zone} ${service.state} ${service.fmri}`,
    columns: [
      { title: 'ZONE', cell: ({ zone }) => zone },
      { title: 'STATE', cell: ({ service }) => conditionSpan(service), sortBy: ({ service }) => stateRank(service) },
      { title: 'FMRI', cell: ({ service }) => service.fmri, keepsEnd: true },
      timeInStateColumn(serviceOf, ({ zone }) => ui.inZone(zone)),
    ],
    detail: {
      title: ({ zone, service }) => `${zone}: ${service.fmri}`,
      lines: ({ zone, service, services }, width, height) =>
        detailLines({ ui: ui.inZone(zone), services, service, log }, { width, height }),
    },
    actions: (row) => ({ ...(row && rowActions(ui.inZone(row.zone), row.service)), ...marks.actions() }),
  });
  return list;
}

function rowsOf(zone: string, services: Services | undefined): ServiceInZone[] {
  return services?.services.map((service) => ({ zone, service, services })) ?? [];
}

function unknownZones(zones: Zones | undefined, width: number): StyledLine[] {
  const names = zones?.zones.filter((zone) => healthOf(zone) === 'unknown').map(({ name }) => name) ?? [];
  return names.length === 0 ? [] : prose(`Unknown, or known only in part: ${listSome(names)}`, width, 'warning');
}
