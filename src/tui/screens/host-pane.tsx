import type { DhcpConfig } from '../../dhcp/model.js';
import type { Faults } from '../../faults/model.js';
import { isRecorded } from '../../host/host.js';
import { isNonGlobalZone } from '../../host/platform.js';
import type { Pools } from '../../pools/model.js';
import { hiddenTroubleOf, perReading } from '../../services/model.js';
import { counted } from '../../text/format.js';
import { describeZones } from '../../zones/model.js';
import type { Feed } from '../data/feed.js';
import type { HostData } from '../data/host-data.js';
import type { Ui } from '../ui.js';
import { staticTable } from '../widgets/columns.js';
import { feedStatus } from '../widgets/feed-status.js';
import { inside, Pane } from '../widgets/pane.js';
import type { Size } from '../widgets/size.js';
import { line, span, spread } from '../widgets/styled.js';
import { dhcpFeed } from './dhcp/server-feed.js';
import { poolColumns } from './pool-columns.js';

const SUMMARY_HEIGHT = 6;
export const TALL = 36;
const MOST_POOLS = 8;

/** None on a short terminal, or if it does not fit in `spare` rows. A tall one has room for the pools' capacity too. */
export function hostPaneHeight({ data }: Ui, screenHeight: number, spare: number): number {
  if (screenHeight < SUMMARY_HEIGHT * 3 || spare < summaryHeight(data)) return 0;
  const pools = data.feeds.pools.value?.pools.length ?? 0;
  const withPools = summaryHeight(data) + pools + 2;
  const showsPools = screenHeight >= TALL && pools > 0 && pools <= MOST_POOLS && withPools <= spare;
  return showsPools ? withPools : summaryHeight(data);
}

/** Zones have a line only on a host that has some. */
function summaryHeight(data: HostData): number {
  return SUMMARY_HEIGHT + (hasZones(data) ? 1 : 0);
}

function hasZones({ feeds }: HostData): boolean {
  return Boolean(feeds.zones.value?.zones.length);
}

/** Each subject in a line, with the age of its data or why there is none. */
export function hostPane({ host, data }: Ui, size: Size) {
  const { width } = inside(size);
  const summary = <T extends { warnings: readonly unknown[] }>(
    label: string,
    feed: Feed<T>,
    describe: (value: T) => string,
  ) => {
    const text = feed.value === undefined ? '-' : describe(feed.value);
    const doubt = feed.value?.warnings.length ? span('partly unread: ', 'warning') : undefined;
    return spread(line(span(label.padEnd(10), 'muted'), doubt, text), [span(' '), ...feedStatus(feed)], width);
  };
  const lines = [
    summary('Services', data.feeds.services, describeServices),
    ...(hasZones(data) ? [summary('Zones', data.feeds.zones, describeZones)] : []),
    summary('Faults', data.feeds.faults, describeFaults),
    summary('Pools', data.feeds.pools, describePools),
    summary('DHCP', dhcpFeed(data), describeDhcp),
  ];
  if (size.height > summaryHeight(data) && !data.feeds.pools.isStale) {
    lines.push([], ...staticTable(poolColumns(data.config), data.feeds.pools.value?.pools ?? [], width));
  }
  const { facts } = host;
  const title = line(
    span(facts.hostname, 'strong'),
    ` ${facts.release}`,
    isNonGlobalZone(facts) && `, zone ${facts.zone}`,
  );
  const recorded = isRecorded(host) && `as of ${host.runner.now().toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  return <Pane {...size} title={title} status={line(recorded && span(recorded, 'muted'))} lines={lines} />;
}

/** Services come with trouble first, and so do the counts. */
const describeServices = perReading(({ services }) => {
  const counts = new Map<string, number>();
  for (const service of services) {
    const label = hiddenTroubleOf(service) ?? service.state;
    counts.set(label, (counts.get(label) ?? 0) + 1);
  }
  return [...counts].map(([state, count]) => `${count} ${state === 'legacy_run' ? 'legacy' : state}`).join(', ');
});

function describeFaults({ cases, hardwareVisible }: Faults): string {
  return `${counted(cases.length, 'open case')}${hardwareVisible ? '' : '; hardware is not visible from a zone'}`;
}

function describePools({ pools }: Pools): string {
  const troubled = pools.filter(({ assessment }) => assessment.verdict !== 'healthy');
  const named = troubled.map(({ name, state }) => `${name} ${state === 'ONLINE' ? 'needs attention' : state}`);
  return pools.length === 0
    ? 'none'
    : [...named, `${pools.length - troubled.length} of ${pools.length} healthy`].join(', ');
}

function describeDhcp({ mode, networks }: DhcpConfig): string {
  return { server: counted(networks.length, 'network'), relay: 'a relay', unconfigured: 'not set up' }[mode];
}
