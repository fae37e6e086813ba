import type { DhcpConfig } from '../../dhcp/model.js';
import { type Finding, severityOrder } from '../../health/finding.js';
import { isRecorded } from '../../host/host.js';
import { isNonGlobalZone } from '../../host/platform.js';
import type { Pools } from '../../pools/model.js';
import { perReading } from '../../services/model.js';
import { counted } from '../../text/format.js';
import type { Feed } from '../data/feed.js';
import type { Screen, ScreenName, Ui } from '../ui.js';
import { Browser } from '../views/browser.js';
import { feedStatus } from '../widgets/feed-status.js';
import { inside, Pane } from '../widgets/pane.js';
import { SEVERITY_TONES } from '../widgets/severity.js';
import type { Size } from '../widgets/size.js';
import { Stacked } from '../widgets/split.js';
import { hanging, line, prose, type StyledLine, span, spread } from '../widgets/styled.js';

const HOST_PANE_HEIGHT = 6;

/** The host, and what needs attention, worst first. */
export function overviewScreen(ui: Ui): Screen {
  const { data } = ui;
  const findings = new Browser<Finding>(ui, {
    title: () => [span('Needs attention', 'strong')],
    rows: () => data.findings,
    empty: () => (data.hasHeardFromAll ? 'Nothing needs attention.' : 'Waiting for the host to answer…'),
    key: ({ id }) => id,
    isTrouble: ({ severity }) => severity !== 'note',
    stacked: true,
    columns: [
      {
        title: 'SEVERITY',
        cell: ({ severity, accepted }) => span(accepted ? 'accepted' : severity, SEVERITY_TONES[severity]),
        sortBy: ({ severity }) => severityOrder(severity),
      },
      { title: 'PROBLEM', cell: ({ title }) => title },
    ],
    detail: { title: ({ id }) => id, lines: findingLines },
    actions: (finding) => {
      const place = finding && placeOf(finding);
      return { goToItem: place && (() => ui.goTo(...place)) };
    },
  });
  return {
    actions: () => findings.actions(),
    draw: (size) => {
      if (size.height < HOST_PANE_HEIGHT * 3) return findings.draw(size);
      return (
        <Stacked
          {...size}
          firstHeight={HOST_PANE_HEIGHT}
          first={(part) => hostPane(ui, part)}
          second={(part) => findings.draw(part)}
        />
      );
    },
  };
}

function findingLines({ title, details, nextStep }: Finding, width: number): StyledLine[] {
  return [
    ...prose(title, width, 'strong'),
    ...details.flatMap((detail) => hanging(span(detail.startsWith(' ') ? '' : '- ', 'muted'), detail, width)),
    ...(nextStep ? hanging(span('Next: ', 'accent'), nextStep, width) : []),
  ];
}

/** The item on the finding's own screen, or else the service that stands in the way. */
function placeOf({ subject, targets }: Finding): [ScreenName, string?] | undefined {
  if (subject === 'host') return undefined;
  const items = {
    services: targets.service,
    faults: targets.fault ?? targets.module,
    pools: targets.pool,
    dhcp: targets.network ?? targets.macro,
  };
  return items[subject] === undefined && targets.service ? ['services', targets.service] : [subject, items[subject]];
}

function hostPane({ host, data }: Ui, size: Size) {
  const { width } = inside(size);
  const summary = <T,>(label: string, feed: Feed<T>, describe: (value: T) => string) => {
    const text = feed.value === undefined ? '-' : describe(feed.value);
    return spread([span(label.padEnd(10), 'muted'), span(text)], [span(' '), ...feedStatus(feed)], width);
  };
  const lines = [
    summary('Services', data.services, describeServices),
    summary('Faults', data.faults, ({ cases, hardwareVisible }) => {
      return `${counted(cases.length, 'open case')}${hardwareVisible ? '' : '; hardware is not visible from a zone'}`;
    }),
    summary('Pools', data.pools, describePools),
    summary('DHCP', data.dhcp, describeDhcp),
  ];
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
  for (const { state } of services) counts.set(state, (counts.get(state) ?? 0) + 1);
  return [...counts].map(([state, count]) => `${count} ${state}`).join(', ');
});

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
