import { prefersDhcpd } from '../../../dhcp/either-server.js';
import type { DhcpConfig } from '../../../dhcp/model.js';
import type { Feed } from '../../data/feed.js';
import type { HostData } from '../../data/host-data.js';

/** The feed of the DHCP server that the host uses. A feed that has stopped answering is judged by its last data. */
export function dhcpFeed({ feeds: { dhcp, dhcpd } }: Pick<HostData, 'feeds'>): Feed<DhcpConfig> {
  return prefersDhcpd(dhcp.lastLoaded ?? dhcp.source, dhcpd.lastLoaded ?? dhcpd.source) ? dhcpd : dhcp;
}
