import { requireLoaded } from '../host/source.js';
import { printable } from '../text/printable.js';
import { writeIsc } from './export/isc.js';
import { iscObjection } from './export/isc-values.js';
import { writeKea } from './export/kea.js';
import { keaObjection } from './export/kea-values.js';
import { layOut } from './export/layout.js';
import { type Loss, Losses } from './export/losses.js';
import type { DhcpConfig } from './model.js';
import { requireServer } from './plans/plan.js';

export type ExportFormat = 'isc' | 'kea';

export interface DhcpExport {
  format: ExportFormat;
  /** A whole dhcpd.conf or kea-dhcp4.conf. Its opening comment repeats `notCarriedOver`. */
  text: string;
  notCarriedOver: Loss[];
}

/** An equivalent configuration for ISC dhcpd or Kea. Refuses a host on which a table could not be read. */
export function exportDhcp(config: DhcpConfig, format: ExportFormat): DhcpExport {
  requireServer(config);
  const losses = new Losses();
  const body =
    format === 'isc'
      ? writeIsc(layOut(config, losses, iscObjection))
      : writeKea(layOut(config, losses, keaObjection), requireLoaded(config.dhcptab).symbols, losses);
  const notCarriedOver = losses.list();
  const comments = [
    `Converted by solops from the Sun DHCP server${config.hostname ? ` on ${config.hostname}` : ''}.`,
    ...(notCarriedOver.length > 0 ? ['Not carried over:'] : []),
    ...notCarriedOver.map(({ subject, reason }) => `- ${subject}: ${reason}`),
  ];
  const heading = comments.map((comment) => `${format === 'isc' ? '#' : '//'} ${printable(comment)}`);
  return { format, text: `${[...heading, ...body].join('\n')}\n`, notCarriedOver };
}
