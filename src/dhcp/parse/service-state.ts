/** What SMF says of the DHCP service. */
export interface ServerInstance {
  phase: 'up' | 'changing' | 'maintenance' | 'down';
  /** The state as svcs prints it, for messages. */
  label: string;
  /** Differs after each start, since a start opens a new process contract. */
  startedAs: string;
}

/**
 * Reads `svcs -l` of one instance. svcs(1) names the fields; the last two can be missing.
 *
 *     state        online
 *     next_state   none
 *     state_time   Mon Feb  2 06:14:21 2026
 *     contract_id  74
 */
export function parseServiceState(text: string): ServerInstance {
  const field = (name: string) => new RegExp(`^${name} +(.*)$`, 'm').exec(text)?.[1]?.trim();
  const label = field('state') ?? 'in an unknown state';
  const startedAs = field('contract_id') || (field('state_time') ?? '');
  if ((field('next_state') ?? 'none') !== 'none') return { phase: 'changing', label: `${label}*`, startedAs };
  if (label === 'online' || label === 'degraded') return { phase: 'up', label, startedAs };
  return { phase: label === 'maintenance' ? 'maintenance' : 'down', label, startedAs };
}
