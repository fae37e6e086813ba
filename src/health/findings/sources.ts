import { FMD_SERVICE } from '../../faults/commands.js';
import { isFmdDown } from '../../faults/queries.js';
import { isNonGlobalZone } from '../../host/platform.js';
import { STATUS_WORDS, type Unavailable } from '../../host/source.js';
import { counted } from '../../text/format.js';
import type { ParseWarning } from '../../text/lines.js';
import { type Finding, newFinding, type Subject } from '../finding.js';
import { type FileProblem, type Snapshot, SOURCE_NAMES, type SourceName, valueIn } from '../snapshot.js';

const SOURCES: Record<SourceName, { subject: Subject; noun: string; program: string }> = {
  services: { subject: 'services', noun: 'Services', program: 'svcs' },
  faults: { subject: 'faults', noun: 'Faults', program: 'fmadm faulty' },
  modules: { subject: 'faults', noun: "The fault manager's modules", program: 'fmadm config' },
  pools: { subject: 'pools', noun: 'Pools', program: 'zpool' },
  dhcp: { subject: 'dhcp', noun: 'DHCP tables', program: 'pntadm' },
};

/** What could not be seen. */
export function sourceFindings(snapshot: Snapshot): Finding[] {
  const { services, faults, modules, pools, fileProblems = [] } = snapshot;
  return [
    ...SOURCE_NAMES.flatMap((name) => unavailableFinding(name, snapshot)),
    ...partialFinding('services', valueIn(services)?.gaps ?? [], valueIn(services)?.warnings),
    ...partialFinding('faults', [], valueIn(faults)?.warnings),
    ...partialFinding('modules', [], valueIn(modules)?.warnings),
    ...partialFinding('pools', [], valueIn(pools)?.warnings),
    ...fileProblems.map(fileFinding),
  ];
}

/** Whether this host has no such thing to check, as opposed to one that does not answer. */
export function isRightlyAbsent(name: SourceName, snapshot: Snapshot): boolean {
  const { facts, services, [name]: source } = snapshot;
  if (!source || source.status === 'loaded' || !facts) return false;
  const isMissing = source.status === 'not-installed';
  if (name === 'dhcp' || facts.platform === 'other') return isMissing;
  if (name === 'services') return false;
  // ZFS came in an update of Solaris 10.
  if (name === 'pools') return isMissing && (facts.platform === 'solaris10' || isNonGlobalZone(facts));
  const lacksFmd = valueIn(services)?.services.every(({ fmri, state }) => fmri !== FMD_SERVICE || state === 'disabled');
  return isNonGlobalZone(facts) && (isMissing || (isFmdDown(source) && lacksFmd === true));
}

/** A machine that is not SunOS, or the like, gives no finding at all. That must not pass for health. */
export function nothingChecked(snapshot: Snapshot): Finding[] {
  const { facts, services, faults, pools, dhcp } = snapshot;
  if (!facts || !services || !faults || !pools || !dhcp) return [];
  const hasDhcp = valueIn(dhcp)?.mode === 'server';
  if (valueIn(services) || valueIn(faults) || valueIn(pools)?.pools.length || hasDhcp) return [];
  const isOther = facts.platform === 'other';
  return [
    newFinding({
      id: 'host:nothing-checked',
      severity: 'unknown',
      subject: 'host',
      title: `Nothing could be checked on ${facts.hostname}${isOther ? ', which is not a Solaris or illumos host' : ''}`,
      nextStep: isOther
        ? 'Name a host with --host, or a recording with --replay. --demo shows a synthetic one.'
        : undefined,
    }),
  ];
}

function unavailableFinding(name: SourceName, snapshot: Snapshot): Finding[] {
  const source = snapshot[name];
  if (!source || source.status === 'loaded') return [];
  // One cause is enough for both of fmadm's reports.
  if (name === 'modules' && snapshot.faults?.status !== 'loaded') return [];
  const isFine = isRightlyAbsent(name, snapshot);
  if (isFine && (name === 'dhcp' || name === 'modules')) return [];
  const { subject, noun } = SOURCES[name];
  const [reason = '', ...details] = source.message.split('\n');
  const fmdDown = isFmdDown(source);
  return [
    newFinding({
      id: `source:${name}:${source.status}`,
      severity: isFine ? 'note' : 'unknown',
      subject,
      title: `${noun} are ${isFine ? 'not checked' : 'unknown'}: ${fmdDown ? 'fmd is not running' : shortReason(source, reason)}`,
      details: fmdDown || source.status === 'not-permitted' ? [reason, ...details] : details,
      nextStep: isFine ? undefined : source.help,
      targets: { service: fmdDown ? FMD_SERVICE : undefined },
    }),
  ];
}

function shortReason({ status }: Unavailable, reason: string): string {
  return status === 'not-permitted' ? `reading them ${STATUS_WORDS[status]}` : reason;
}

function partialFinding(name: SourceName, gaps: Unavailable[], warnings: ParseWarning[] = []): Finding[] {
  const { subject, noun, program } = SOURCES[name];
  const reasons = [
    ...gaps.map(({ message }) => message),
    ...warnings.slice(0, 3).map((one) => `${program}, ${describeWarning(one)}`),
  ];
  if (reasons.length === 0) return [];
  return [
    newFinding({
      id: `source:${name}:incomplete`,
      severity: 'unknown',
      subject,
      title: `${noun} are only partly known: ${reasons[0]}`,
      details: [
        ...reasons.slice(1),
        ...(warnings.length > 3 ? [`and ${counted(warnings.length - 3, 'more line')}`] : []),
      ],
      nextStep: gaps[0]
        ? gaps[0].help
        : `Run \`${program}\` on the host and read it. If it looks whole, please send us a redacted recording.`,
    }),
  ];
}

function describeWarning({ line, message, text }: ParseWarning): string {
  return `line ${line}: ${message}: ${text.trim().slice(0, 100)}`;
}

function fileFinding({ file, message, help }: FileProblem): Finding {
  return newFinding({ id: `file:${file}`, severity: 'unknown', subject: 'host', title: message, nextStep: help });
}
