import { cidrOf, type DhcpConfig } from '../../dhcp/model.js';
import { ADDRESS_STATES, utilisation } from '../../dhcp/usage.js';
import { caseKey, isMended } from '../../faults/cases.js';
import type { FaultCase } from '../../faults/model.js';
import type { Pool } from '../../pools/model.js';
import type { IostatRow } from '../../pools/parse/iostat-row.js';
import { flattenVdevs } from '../../pools/vdevs.js';
import type { Service } from '../../services/model.js';
import { printable } from '../../text/printable.js';
import { WORST_FIRST } from '../finding.js';
import { isRightlyAbsent } from '../findings/sources.js';
import { type Snapshot, SOURCE_NAMES, valueIn } from '../snapshot.js';
import { EXIT_STATUS, type HostReport, verdictOf } from '../verdict.js';
import { type AddSample, type Labels, METRICS, type MetricName } from './metrics.js';

const SERVICE_STATES = ['online', 'offline', 'maintenance', 'degraded', 'disabled', 'uninitialized', 'legacy_run'];
const FAULT_SEVERITIES = ['critical', 'major', 'minor'];

/** The text exposition format, as node_exporter's textfile collector reads it. */
export function formatPrometheus(reports: readonly HostReport[]): string {
  // Keyed by series, since one repeated series makes a collector drop the whole file.
  const families = new Map<MetricName, Map<string, number>>();
  for (const report of reports) {
    addReport(report, (name, labels, value) => {
      if (value === null || value === undefined) return;
      const family = families.get(name) ?? new Map<string, number>();
      families.set(name, family.set(formatLabels({ host: report.name, ...labels }), Number(value)));
    });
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

function addReport({ findings, snapshot }: HostReport, add: AddSample): void {
  add('solops_check_status', {}, EXIT_STATUS[verdictOf(findings)]);
  add('solops_check_timestamp_seconds', {}, Math.floor((snapshot?.now ?? new Date()).getTime() / 1000));
  for (const [severity, count] of tally(
    findings.map((finding) => finding.severity),
    WORST_FIRST,
  ))
    add('solops_findings', { severity }, count);
  for (const { id, severity, subject } of findings) add('solops_finding', { id, severity, subject }, 1);
  if (snapshot) addSnapshot(snapshot, add);
  else for (const source of SOURCE_NAMES) add('solops_source_up', { source }, false);
}

function addSnapshot(snapshot: Snapshot, add: AddSample): void {
  const { facts, services, faults, modules, pools, iostat, dhcp } = snapshot;
  if (facts)
    add(
      'solops_host_info',
      { hostname: facts.hostname, platform: facts.platform, release: facts.release, zone: facts.zone },
      1,
    );
  for (const source of SOURCE_NAMES.filter((name) => snapshot[name] && !isRightlyAbsent(name, snapshot))) {
    add('solops_source_up', { source }, snapshot[source]?.status === 'loaded');
  }
  if (iostat) add('solops_source_up', { source: 'iostat' }, iostat.status === 'loaded');
  if (services?.status === 'loaded') addServices(services.value.services, add);
  if (faults?.status === 'loaded')
    addFaults(
      faults.value.cases.filter((fault) => !isMended(fault)),
      add,
    );
  for (const { name, status } of valueIn(modules)?.modules ?? [])
    add('solops_fault_module_active', { module: name }, status === 'active');
  for (const pool of valueIn(pools)?.pools ?? []) addPool(pool, add);
  for (const row of valueIn(iostat)?.pools ?? []) addRates(row, add);
  if (dhcp?.status === 'loaded') addDhcp(dhcp.value, dhcp.loadedAt, add);
}

function addServices(services: Service[], add: AddSample): void {
  for (const [state, count] of tally(
    services.map((service) => service.state),
    SERVICE_STATES,
  ))
    add('solops_services', { state }, count);
  for (const { fmri, zone, state } of services) add('solops_service_state', { fmri, zone, state }, 1);
}

function addFaults(cases: FaultCase[], add: AddSample): void {
  const severityOf = (fault: FaultCase) => fault.severity?.toLowerCase() ?? 'unstated';
  for (const [severity, count] of tally(cases.map(severityOf), FAULT_SEVERITIES))
    add('solops_faults', { severity }, count);
  for (const fault of cases) {
    add(
      'solops_fault_info',
      { uuid: caseKey(fault), msg_id: fault.msgId, severity: severityOf(fault), class: fault.classes[0] },
      1,
    );
  }
}

function addPool(status: Pool, add: AddSample): void {
  const { name: pool, state, assessment, capacityPercent, progress } = status;
  add('solops_pool_state', { pool, state }, 1);
  add('solops_pool_healthy', { pool }, assessment.verdict === 'healthy');
  add('solops_pool_size_bytes', { pool }, status.sizeBytes);
  add('solops_pool_allocated_bytes', { pool }, status.allocBytes);
  add('solops_pool_free_bytes', { pool }, status.freeBytes);
  add('solops_pool_capacity_ratio', { pool }, ratio(capacityPercent));
  if (progress?.state === 'running')
    add('solops_pool_scan_progress_ratio', { pool, kind: progress.kind }, ratio(progress.percentDone));
  for (const { vdev } of flattenVdevs(status).filter((placed) => !placed.vdev.vdevs?.length)) {
    const counts = { read: vdev.readErrors, write: vdev.writeErrors, checksum: vdev.checksumErrors };
    for (const [kind, count] of Object.entries(counts))
      add('solops_pool_device_errors', { pool, device: vdev.name, kind }, count);
  }
}

function addRates({ name: pool, readOps, writeOps, readBytes, writeBytes }: IostatRow, add: AddSample): void {
  add('solops_pool_operations_per_second', { pool, direction: 'read' }, readOps);
  add('solops_pool_operations_per_second', { pool, direction: 'write' }, writeOps);
  add('solops_pool_bytes_per_second', { pool, direction: 'read' }, readBytes);
  add('solops_pool_bytes_per_second', { pool, direction: 'write' }, writeBytes);
}

function addDhcp({ networks }: DhcpConfig, now: Date, add: AddSample): void {
  for (const table of networks) {
    const network = cidrOf(table);
    const usage = utilisation(table, now);
    for (const state of ADDRESS_STATES) add('solops_dhcp_addresses', { network, state }, usage?.[state]);
    if (usage?.pool) add('solops_dhcp_utilisation_ratio', { network }, usage.leased / usage.pool);
  }
}

/** The usual values are there even at zero, so that their series do not come and go. */
function tally(values: string[], usual: readonly string[]): Map<string, number> {
  const counts = new Map(usual.map((value) => [value, 0]));
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

function ratio(percent: number | null | undefined): number | undefined {
  return percent === null || percent === undefined ? undefined : Number((percent / 100).toFixed(6));
}
