import type { Service } from '../../../services/model.js';
import { traceRootCauses } from '../../../services/root-cause.js';
import { type Diagnosis, diagnose } from '../../../services/why.js';
import type { Ui, View } from '../../ui.js';
import { Pager } from '../../views/pager.js';
import { feedProblem, feedStatus } from '../../widgets/feed-status.js';
import { inside } from '../../widgets/pane.js';
import { clamp } from '../../widgets/size.js';
import { type Span, type StyledLine, span } from '../../widgets/styled.js';
import { causeLines, factLines, paragraphs, reachLines } from './describe.js';
import { logEndLines } from './log-end.js';
import { tabFeed } from './tab-feed.js';

const FEWEST_LOG_ROWS = 3;
// This many leave room for a short chain at 80x24.
const USUAL_LOG_ROWS = 9;

/** Why a service is down: the cause, then the end of its log, and only then the chain that leads there. */
export function whyTab(ui: Ui, title: () => StyledLine, current: () => Service | undefined): View {
  const { host } = ui;
  const feed = ui.data.feeds.services;
  const diagnoses = tabFeed<Diagnosis[]>(ui, async () => {
    const [services, service] = [feed.value, current()];
    const value = services && service ? await diagnose(host, services, service) : [];
    return { status: 'loaded', value, loadedAt: host.runner.now() };
  });
  let height = 0;
  const lines = (width: number) => {
    const [services, service] = [feed.value, current()];
    if (!services || !service) return [];
    const problem = feedProblem(feed, width);
    // The chain is drawn from the latest states; only the log's tail is read apart.
    const causes = traceRootCauses(services, service).map((trace) => {
      const lead = causeLines(trace, host.origin, width);
      const log = diagnoses.value?.find(({ cause }) => cause.fmri === trace.cause.fmri)?.log;
      const heading = [span(`End of ${trace.cause.service?.logFile}`, 'strong')];
      // A blank line and the heading take two rows.
      const room = height - problem.length - lead.length - 2;
      const rows = clamp(room, FEWEST_LOG_ROWS, Math.max(USUAL_LOG_ROWS, Math.floor(height / 2)));
      return paragraphs(lead, log ? [heading, ...logEndLines(log, width, rows)] : [], reachLines(trace, width));
    });
    const verdicts = causes.length > 0 ? causes : [[[causelessVerdict(service)]]];
    return [...problem, ...paragraphs(...verdicts, factLines(services, service, width))];
  };
  const pager = new Pager(ui, { title, status: () => feedStatus(feed), lines });
  return {
    actions: () => pager.actions(),
    onShown: () => diagnoses.start(),
    onHidden: () => diagnoses.stop(),
    draw(size) {
      height = inside(size).height;
      return pager.draw(size);
    },
  };
}

function causelessVerdict({ state }: Service): Span {
  if (state === 'online') return span('It is running.', 'good');
  if (state === 'legacy_run') return span('An rc script started it. SMF does not know whether it still runs.');
  return span(`It is ${state}, and svcs shows no cause.`, 'warning');
}
