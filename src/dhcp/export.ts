import { requireLoaded } from '../host/source.js';
import { printable } from '../text/printable.js';
import { noteIscDifferences, noteKeaDifferences } from './export/differences.js';
import { writeIsc } from './export/isc.js';
import { iscObjection } from './export/isc-values.js';
import { writeKea } from './export/kea.js';
import { keaObjection } from './export/kea-values.js';
import { layOut } from './export/layout.js';
import { writeIscLeases, writeKeaLeases } from './export/lease-files.js';
import { noteInexactEnds, noteUnwrittenLeases } from './export/leases.js';
import { type Loss, Losses } from './export/losses.js';
import { type ExportWarning, findWarnings } from './export/warnings.js';
import type { DhcpConfig } from './model.js';
import { requireServer } from './plans/plan.js';

export type ExportFormat = 'isc' | 'kea';

export interface ExportOptions {
  /** Also convert the running leases. */
  leases?: boolean;
  /** Export only the addresses that these servers own. The default is all of them. */
  servers?: readonly string[];
}

export interface DhcpExport {
  format: ExportFormat;
  /** A whole dhcpd.conf or kea-dhcp4.conf. Its opening comment repeats `notCarriedOver`. */
  text: string;
  /** If asked for: a whole dhcpd.leases or kea-leases4.csv, which belongs with this `text`. */
  leases?: { text: string; count: number };
  notCarriedOver: Loss[];
  warnings: ExportWarning[];
}

const FORMATS = {
  isc: { comment: '#', objection: iscObjection, noteDifferences: noteIscDifferences, writeLeases: writeIscLeases },
  kea: { comment: '//', objection: keaObjection, noteDifferences: noteKeaDifferences, writeLeases: writeKeaLeases },
};

/** An equivalent configuration for ISC dhcpd or Kea. Refuses a host on which a table could not be read. */
export function exportDhcp(config: DhcpConfig, format: ExportFormat, options: ExportOptions = {}): DhcpExport {
  requireServer(config);
  const { leases: withLeases = false, servers } = options;
  const { comment, objection, noteDifferences, writeLeases } = FORMATS[format];
  const losses = new Losses();
  const layout = layOut(config, losses, objection, servers);
  const running = layout.subnets.flatMap(({ leases }) => leases);
  if (withLeases) noteInexactEnds(running, losses);
  else for (const { network, leases } of layout.subnets) noteUnwrittenLeases(network, leases, losses);
  noteDifferences(layout, losses, withLeases);
  const body = format === 'isc' ? writeIsc(layout) : writeKea(layout, requireLoaded(config.dhcptab).symbols, losses);
  const notCarriedOver = losses.list();
  const heading = headingOf(config, notCarriedOver).map((line) => `${comment} ${printable(line)}`);
  return {
    format,
    text: asFile([...heading, ...body]),
    ...(withLeases && { leases: { text: asFile(writeLeases(layout)), count: running.length } }),
    notCarriedOver,
    warnings: findWarnings(config, layout, withLeases),
  };
}

function headingOf({ hostname }: DhcpConfig, losses: Loss[]): string[] {
  return [
    `Converted by solops from the Sun DHCP server${hostname ? ` on ${hostname}` : ''}.`,
    ...(losses.length > 0 ? ['Not carried over:'] : []),
    ...losses.map(({ subject, reason }) => `- ${subject}: ${reason}`),
  ];
}

function asFile(lines: string[]): string {
  return `${lines.join('\n')}\n`;
}
