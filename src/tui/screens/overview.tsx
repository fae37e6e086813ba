import { type Finding, severityOrder } from '../../sources/finding.js';
import type { Screen, Ui } from '../ui.js';
import { Browser } from '../views/browser.js';
import { SEVERITY_TONES } from '../widgets/severity.js';
import { Stacked } from '../widgets/split.js';
import { hanging, prose, type StyledLine, span } from '../widgets/styled.js';
import { hostPane, hostPaneHeight } from './host-pane.js';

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
  // Sources answer in any order, and the first to do so need not bring the worst news.
  let keepsToWorst = true;
  return {
    actions: () => findings.actions(),
    type: () => {
      keepsToWorst = false;
      return false;
    },
    draw: (size) => {
      if (keepsToWorst) findings.select(() => true);
      keepsToWorst &&= !data.hasHeardFromAll;
      const hostHeight = hostPaneHeight(ui, size.height);
      if (hostHeight === 0) return findings.draw(size);
      return (
        <Stacked
          {...size}
          firstHeight={hostHeight}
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
    ...(nextStep ? hanging(span('Next: ', 'accent'), nextStep, width) : []),
    ...details.flatMap((detail) => hanging(span(detail.startsWith(' ') ? '' : '- ', 'muted'), detail, width)),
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
