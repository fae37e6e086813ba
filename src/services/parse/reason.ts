import type { ServiceState } from '../../sources/service-states.js';

/** Something else that a `Reason:` of `svcs -x` blames. */
export interface BlamedTarget {
  role: 'dependency' | 'restarter';
  fmri: string;
  state: ServiceState;
  isStarting: boolean;
  /** What svcs says of it: `is disabled.` */
  summary: string;
}

// The wording is that of determine_summary() in explain.c, which does misspell one "maintenance".
const SUMMARIES: [RegExp, ServiceState][] = [
  [/^is absent/, 'absent'],
  [/^is running/, 'online'],
  [/^is (?:temporarily )?disabled/, 'disabled'],
  [/^is uninitialized/, 'uninitialized'],
  [/^is (?:offline|starting)|^has missing dependencies/, 'offline'],
  [/maintenan?ce|^is not running (?:because|for)|^has an invalid|dependency cycle|too quickly/, 'maintenance'],
];

/**
 * Reads the reasons that name another service or a file (print_dependency_reasons() in explain.c):
 *
 *     Dependency file://localhost/etc/app.conf is absent.
 *     Service svc:/site/db:default is not running because a method failed.
 *     Restarter svc:/network/inetd:default is not running.
 */
export function blamedIn(reason: string): BlamedTarget | undefined {
  const match =
    /^(Dependency) (.+) (is absent\.)$/.exec(reason) ?? /^(Service|Restarter) (svc:\S+) (.*)$/s.exec(reason);
  if (!match) return undefined;
  const [, role, fmri = '', summary = ''] = match;
  return {
    role: role === 'Restarter' ? 'restarter' : 'dependency',
    fmri,
    state: SUMMARIES.find(([wording]) => wording.test(summary))?.[1] ?? 'unknown',
    isStarting: summary.startsWith('is starting'),
    summary,
  };
}

export function saysStarting(reason: string): boolean {
  return reason === 'Start method is running.';
}

export function blamesCycle(reason: string): boolean {
  return reason.includes('dependency cycle');
}

/** Oracle does not publish the wording for a goal service, so the word alone counts, outside any FMRI. */
export function mentionsGoal(reason: string): boolean {
  return /\bgoals?\b/i.test(reason.replace(/\S*:\/\S+/g, ''));
}
