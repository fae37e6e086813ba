import type { Host } from '../host/host.js';
import type { RunOptions } from '../host/runner.js';
import { type Source, valueIn } from '../host/source.js';
import { sunOnly } from './advice.js';
import { type DhcpdLoadOptions, dhcpdUse, loadDhcpd } from './dhcpd/queries.js';
import { type DhcpConfig, daemonOf } from './model.js';
import { loadDhcp, unconfigured } from './queries.js';

type Reading = Source<DhcpConfig> | undefined;

/**
 * Whether commands and the screen are about dhcpd, on a host that can have both servers. One that runs comes first,
 * then one that is enabled, then one that is configured.
 */
export function prefersDhcpd(sun: Reading, dhcpd: Reading): boolean {
  if (!dhcpd || dhcpd.status === 'not-installed' || dhcpd.status === 'not-recorded') return false;
  const daemon = daemonOf(valueIn(dhcpd));
  if (daemon?.running || !hasSunServer(sun)) return true;
  return daemon?.enabled === true && !daemonOf(valueIn(sun))?.running;
}

function hasSunServer(sun: Reading): boolean {
  return sun !== undefined && sun.status !== 'not-installed' && valueIn(sun)?.mode !== 'unconfigured';
}

/** The host's DHCP server, of either kind. While dhcpd runs, the slow Sun tools are not asked. */
export async function loadDhcpServer(host: Host, options: DhcpdLoadOptions = {}): Promise<Source<DhcpConfig>> {
  const dhcpd = await loadDhcpd(host, options);
  if (daemonOf(valueIn(dhcpd))?.running) return dhcpd;
  const sun = await loadDhcp(host, options);
  if (prefersDhcpd(sun, dhcpd)) return dhcpd;
  if (sun.status !== 'not-installed') return sun;
  const why = dhcpd.status === 'not-recorded' ? dhcpd.message : 'no ISC dhcpd is configured';
  return { ...sun, message: `${sun.message}, and ${why}` };
}

/** For a command that only the Sun server has. It throws on a host that has dhcpd in its place. */
export async function loadSunServer(host: Host, options: RunOptions = {}): Promise<Source<DhcpConfig>> {
  const sun = await loadDhcp(host, options);
  if (hasSunServer(sun)) return sun;
  const use = await dhcpdUse(host, options);
  // Where the Sun tools are installed, a dhcpd that is off does not stand in the way of setting them up.
  if (use === undefined || (use === 'configured' && sun.status === 'loaded')) return sun;
  throw sunOnly({ hostOrigin: host.origin });
}

/** The Sun server for a snapshot, in which a host that has dhcpd must not be said to have no DHCP server. */
export async function loadSunBesideDhcpd(host: Host, options: RunOptions = {}): Promise<Source<DhcpConfig>> {
  const [sun, use] = await Promise.all([loadDhcp(host, options), dhcpdUse(host, options)]);
  if (hasSunServer(sun) || use === undefined) return sun;
  return { status: 'loaded', value: { ...unconfigured(host), isReplacedByDhcpd: true }, loadedAt: host.runner.now() };
}
