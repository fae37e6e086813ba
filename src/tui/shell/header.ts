import type { Host } from '../../host/host.js';
import { isNonGlobalZone } from '../../host/platform.js';
import { type Finding, WORST_FIRST, worstSeverity } from '../../sources/finding.js';
import type { HostData } from '../data/host-data.js';
import { SCREEN_NAMES, SCREENS } from '../screens/screens.js';
import type { ScreenName } from '../ui.js';
import { clickable } from '../widgets/mouse-areas.js';
import { SEVERITY_TONES } from '../widgets/severity.js';
import { line, lineWidth, type StyledLine, span, spread } from '../widgets/styled.js';
import type { Session } from './session.js';

export const HEADER_HEIGHT = 2;

interface HeaderOptions {
  /** The session's host, or the zone of it that keys act in just now. */
  host: Host;
  screen: ScreenName;
  dryRun: boolean;
  width: number;
  /** Absent while a dialog must be answered first. */
  goTo?(screen: ScreenName): void;
}

/** Which host this is and how it is doing, then the screens. */
export function headerLines({ data }: Session, options: HeaderOptions): StyledLine[] {
  const { host, dryRun, width } = options;
  const badges = badgesOf(host, dryRun).flatMap((badge) => [span(` ${badge} `, 'badge'), span(' ')]);
  const identity = line(
    span(' solops ', 'accent'),
    ...badges,
    span(host.name, 'strong'),
    span(`  ${host.facts.release}`, 'muted'),
  );
  const tabs = tabLine(options, data.findings, Number.POSITIVE_INFINITY);
  return [
    spread(identity, line(' ', ...verdictLine(data, width), ' '), width),
    lineWidth(tabs) <= width ? tabs : tabLine(options, data.findings, 2),
  ];
}

function badgesOf(host: Host, dryRun: boolean): string[] {
  const badges = [
    host.kind === 'demo' && 'DEMO',
    host.kind === 'replay' && 'RECORDING',
    host.readOnly && (dryRun ? 'DRY RUN' : 'READ-ONLY'),
    isNonGlobalZone(host.facts) && 'ZONE',
  ];
  return badges.filter((badge) => badge !== false);
}

function verdictLine({ findings, hasHeardFromAll }: HostData, width: number): StyledLine {
  const counts = WORST_FIRST.flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 && severity !== 'note' ? [span(`${count} ${severity}`, SEVERITY_TONES[severity])] : [];
  });
  if (!hasHeardFromAll) counts.push(span('checking…', 'muted'));
  if (counts.length === 0) return [span('OK', 'good')];
  // The host's name matters more than the lesser counts.
  return counts.slice(0, width < 80 ? 1 : 3).flatMap((count, index) => line(index > 0 && ', ', count));
}

function tabLine({ screen: current, goTo }: HeaderOptions, findings: Finding[], otherTitlesLength: number): StyledLine {
  return SCREEN_NAMES.flatMap((name, index) => {
    const { title } = SCREENS[name];
    const own = findings.filter((finding) => finding.severity !== 'note' && concerns(finding, name));
    const label =
      name === current
        ? [span(`[${index + 1} ${title}]`, 'selected')]
        : [span(` ${index + 1} `, 'accent'), span(title.slice(0, otherTitlesLength))];
    const isRoomy = otherTitlesLength > title.length;
    const tab = line(
      isRoomy && ' ',
      ...label,
      own.length > 0 && span('!', SEVERITY_TONES[worstSeverity(own)]),
      isRoomy && name !== current && ' ',
    );
    return goTo ? clickable(tab, () => goTo(name)) : tab;
  });
}

/** A fault that is joined to its pool or its service is still a fault. */
function concerns({ subject, targets }: Finding, screen: string): boolean {
  return subject === screen || (screen === 'faults' && targets.fault !== undefined);
}
