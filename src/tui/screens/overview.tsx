import type { ReactElement } from 'react';
import { type Finding, type Subject, severityOrder } from '../../sources/finding.js';
import { textWidth } from '../../text/width.js';
import type { Screen, Ui } from '../ui.js';
import { Browser } from '../views/browser.js';
import { Lines } from '../widgets/lines.js';
import { SEVERITY_TONES } from '../widgets/severity.js';
import type { Size } from '../widgets/size.js';
import { Stacked } from '../widgets/split.js';
import { hanging, prose, type StyledLine, span } from '../widgets/styled.js';
import type { Activity } from './activity/activity.js';
import { hostPane, hostPaneHeight, TALL } from './host-pane.js';

const SMALLEST_DETAIL = 4;
const ROOMY_DETAIL = 10;
const SMALLEST_ACTIVITY = 9;
// What the gutter and the severity take of a row of the list.
const BEFORE_TITLE = 13;
// A source that hangs must not keep the graphs away.
const LONGEST_WAIT_MS = 3000;
const SUBJECT_NAMES: Record<Subject, string> = {
  services: 'Services',
  pools: 'Pools and disks',
  faults: 'Fault manager',
  dhcp: 'DHCP',
  host: 'Host',
};

/** The host, and what needs attention, worst first. A tall terminal also shows what the host has been doing. */
export function overviewScreen(ui: Ui): Screen {
  const { data } = ui;
  // Sources answer in any order, and the first to do so need not bring the worst news.
  let keepsToWorst = true;
  const letGo = () => {
    keepsToWorst = false;
    return false;
  };
  const findings = findingList(ui, letGo);
  const activity = lazyActivity(ui);
  return {
    actions: () => findings.actions(),
    type: letGo,
    onHidden: activity.hide,
    draw: (size) => {
      if (keepsToWorst) findings.select(() => true);
      keepsToWorst &&= !data.hasHeardFromAll;
      const listHeight = findings.listHeight(size.width);
      // The problems come before the summary of the host.
      const hostHeight = hostPaneHeight(ui, size.height, size.height - listHeight - SMALLEST_DETAIL);
      const findingsHeight = listHeight + (data.findings.length > 0 ? ROOMY_DETAIL : 0);
      const hasActivity = size.height - hostHeight - findingsHeight >= SMALLEST_ACTIVITY && size.height >= TALL;
      if (!hasActivity) activity.hide();
      const drawFindings = (part: Size) => findings.draw(part);
      const below = (part: Size) =>
        hasActivity ? (
          <Stacked {...part} firstHeight={findingsHeight} first={drawFindings} second={activity.draw} />
        ) : (
          drawFindings(part)
        );
      if (hostHeight === 0) return below(size);
      return <Stacked {...size} firstHeight={hostHeight} first={(part) => hostPane(ui, part)} second={below} />;
    },
  };
}

function findingList(ui: Ui, onClick: () => void): Browser<Finding> {
  const { data } = ui;
  return new Browser<Finding>(ui, {
    title: () => [span('Needs attention', 'strong')],
    rows: () => data.findings,
    empty: () => (data.hasHeardFromAll ? 'Nothing needs attention.' : 'Waiting for the host to answer…'),
    key: ({ id }) => id,
    name: (finding) => placeOf(finding)?.[1] ?? finding.targets.zone ?? finding.id,
    isTrouble: ({ severity }) => severity !== 'note',
    onClick,
    stacked: true,
    columns: [
      {
        title: 'SEVERITY',
        cell: ({ severity, accepted }) => span(accepted ? 'accepted' : severity, SEVERITY_TONES[severity]),
        sortBy: ({ severity }) => severityOrder(severity),
      },
      { title: 'PROBLEM', cell: ({ title }) => title },
    ],
    detail: { title: subjectOf, lines: findingLines, height: SMALLEST_DETAIL },
    actions: (finding) => {
      const place = finding && placeOf(finding);
      return { goToItem: place && (() => ui.goTo(...place)) };
    },
  });
}

/** Neither its code nor its commands are started until the verdict is on screen. */
function lazyActivity(ui: Ui): { draw(size: Size): ReactElement; hide(): void } {
  const madeAt = Date.now();
  let activity: Activity | undefined;
  let isAsked = false;
  const load = async () => {
    activity = new (await import('./activity/activity.js')).Activity(ui);
    ui.redraw();
  };
  return {
    hide: () => activity?.hide(),
    draw(size) {
      if (!isAsked && (ui.data.hasHeardFromAll || Date.now() - madeAt >= LONGEST_WAIT_MS)) {
        isAsked = true;
        setImmediate(() => ui.attempt(load));
      }
      return activity?.draw(size) ?? <Lines {...size} lines={[]} />;
    },
  };
}

/** What a finding is about, in words. */
function subjectOf({ subject, targets }: Finding): string {
  const { service, zone, pool, module, network, macro } = targets;
  const names = {
    services: [
      service && zone && `Service ${service} in zone ${zone}`,
      service && `Service ${service}`,
      zone && `Zone ${zone}`,
    ],
    pools: [pool && `Pool ${pool}`],
    faults: [module && `Fault manager module ${module}`],
    dhcp: [network && `DHCP network ${network}`, macro && `DHCP macro ${macro}`],
    host: [],
  };
  return names[subject].find(Boolean) ?? SUBJECT_NAMES[subject];
}

/** The title is repeated only where the list cuts it, or is not on screen. */
function findingLines({ id, title, details, nextStep }: Finding, width: number, height: number): StyledLine[] {
  const isInList = textWidth(title) <= width - BEFORE_TITLE && Number.isFinite(height);
  const heading = isInList ? [] : prose(title, width, 'strong');
  const next = nextStep ? hanging(span('Next: ', 'accent'), nextStep, width) : [];
  return [
    ...(heading.length < height ? [...heading, ...next] : [...next, ...heading]),
    ...details.flatMap((detail) => hanging(span(detail.startsWith(' ') ? '' : '- ', 'muted'), detail, width)),
    ...hanging(span('Id, for the configuration: ', 'muted'), id, width, 'muted'),
  ];
}

/** The item on the finding's own screen, or else the service that stands in the way. */
function placeOf({ subject, targets }: Finding): Parameters<Ui['goTo']> | undefined {
  if (subject === 'host') return undefined;
  if (subject === 'services') return [subject, targets.service, targets.zone];
  const items = {
    faults: targets.fault ?? targets.module,
    pools: targets.pool,
    dhcp: targets.network ?? targets.macro,
  };
  return items[subject] === undefined && targets.service ? ['services', targets.service] : [subject, items[subject]];
}
