import { WORST_FIRST } from '../../sources/finding.js';
import { type AddSample, defineMetrics, type Labels, tally } from '../../sources/metrics.js';
import { printable } from '../../text/printable.js';
import { isExcusedIn } from '../findings/unseen.js';
import { ALL_SOURCES, CHECKED_SOURCES, loadedSources, sourceIn } from '../snapshot.js';
import { EXIT_STATUS, type HostReport, verdictOf } from '../verdict.js';

const HOST_METRICS = defineMetrics(
  {
    solops_check_status: 'The verdict: 0 OK, 1 warning, 2 critical, 3 unknown.',
    solops_check_timestamp_seconds: 'When the host was read.',
    solops_host_info: 'What the host is.',
    solops_source_up: 'Whether a source that should answer did.',
    solops_findings: 'Findings of each severity.',
    solops_finding: 'One for each finding. An accepted one has the severity note.',
  },
  ({ findings, snapshot }: HostReport, add, now) => {
    add('solops_check_status', {}, EXIT_STATUS[verdictOf(findings)]);
    add('solops_check_timestamp_seconds', {}, Math.floor(now.getTime() / 1000));
    const severities = findings.map(({ severity }) => severity);
    for (const [severity, count] of tally(severities, WORST_FIRST)) add('solops_findings', { severity }, count);
    for (const { id, severity, subject, targets } of findings) {
      // Saved output had findings in zones before there was this label, and their series stay as they were.
      add('solops_finding', { id, severity, subject, zone: snapshot?.facts && targets.zone }, 1);
    }
    if (!snapshot) {
      for (const { name } of CHECKED_SOURCES) add('solops_source_up', { source: name }, false);
      return;
    }
    if (snapshot.facts) {
      const { hostname, platform, release, zone } = snapshot.facts;
      add('solops_host_info', { hostname, platform, release, zone }, 1);
    }
    for (const definition of ALL_SOURCES.filter(({ readFor }) => readFor !== 'screen')) {
      const source = isExcusedIn(snapshot, definition) ? undefined : sourceIn(snapshot, definition);
      add('solops_source_up', { source: definition.name }, source && source.status === 'loaded');
    }
  },
);

/** The help text of every metric, by name. */
export const METRICS: Record<string, string> = Object.assign(
  {},
  HOST_METRICS.help,
  ...ALL_SOURCES.map(({ metrics }) => metrics.help),
);

/** The text exposition format, as node_exporter's textfile collector reads it. */
export function formatPrometheus(reports: readonly HostReport[]): string {
  // Keyed by series, since one repeated series makes a collector drop the whole file.
  const families = new Map<string, Map<string, number>>();
  for (const report of reports) {
    const add: AddSample = (name, labels, value) => {
      if (value === null || value === undefined) return;
      const family = families.get(name) ?? new Map<string, number>();
      families.set(name, family.set(formatLabels({ host: report.name, ...labels }), Number(value)));
    };
    const { snapshot } = report;
    const now = snapshot?.now ?? new Date();
    HOST_METRICS.measure(report, add, now);
    for (const { definition, value } of snapshot ? loadedSources(snapshot) : []) {
      definition.metrics.measure(value, add, now);
    }
  }
  const lines = [...families].flatMap(([name, family]) => [
    `# HELP ${name} ${METRICS[name]}`,
    `# TYPE ${name} gauge`,
    ...[...family].map(([labels, value]) => `${name}{${labels}} ${value}`),
  ]);
  return lines.join('\n');
}

function formatLabels(labels: Labels): string {
  const escaped = (value: string) => printable(value).replace(/["\\]/g, '\\$&');
  return Object.entries(labels)
    .flatMap(([name, value]) => (value ? `${name}="${escaped(value)}"` : []))
    .join(',');
}
