import type { Service, Services } from '../../../services/model.js';
import { traceRootCauses } from '../../../services/root-cause.js';
import type { Ui } from '../../ui.js';
import { clamp, type Size } from '../../widgets/size.js';
import { type StyledLine, span } from '../../widgets/styled.js';
import { causeLines, dependencyLines, factLines, paragraphs, reachLines } from './describe.js';
import { logEndLines, type SelectedLog } from './log-end.js';

const FEWEST_LOG_ROWS = 2;
const ROOMY_LOG_ROWS = 8;
const MOST_LOG_ROWS = 30;
// Those of the name and the state.
const LEADING_FACT_ROWS = 2;

interface DetailOptions {
  /** That of the service's zone. */
  ui: Ui;
  services: Services;
  service: Service;
  log: SelectedLog;
}

/** The detail pane of a service. Where not everything fits, the cause and the end of the log come first. */
export function detailLines({ ui, services, service, log }: DetailOptions, { width, height }: Size): StyledLine[] {
  const traces = traceRootCauses(services, service);
  const causes = paragraphs(...traces.map((trace) => causeLines(trace, ui.host.origin, width)));
  const reach = paragraphs(...traces.map((trace) => reachLines(trace, width)));
  const facts = factLines(services, service, width);
  const all = paragraphs(causes, reach, facts, dependencyLines(service));
  if (service.logFile === null || height === Number.POSITIVE_INFINITY) return all;

  const logEnd = (rows: number) => [
    [span('End of the log', 'strong')],
    ...logEndLines(log.of(ui, service), width, clamp(rows - 1, FEWEST_LOG_ROWS, MOST_LOG_ROWS)),
  ];
  const spare = height - all.length - 1;
  if (spare >= ROOMY_LOG_ROWS) return paragraphs(all, logEnd(spare));
  const lead = causes.length > 0 ? causes : facts.slice(0, LEADING_FACT_ROWS);
  const otherFacts = causes.length > 0 ? facts : facts.slice(LEADING_FACT_ROWS);
  const first = [...lead, ...logEnd(Math.min(height - lead.length, ROOMY_LOG_ROWS))];
  return paragraphs(first, reach, otherFacts, dependencyLines(service));
}
