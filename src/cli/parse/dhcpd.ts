import { dhcpdDocument } from '../../dhcp/dhcpd/document.js';
import { dhcpdFromFiles } from '../../dhcp/dhcpd/saved-files.js';
import { UsageError } from '../../text/errors.js';
import { printableJson } from '../../text/printable.js';
import { noteWarnings, printJson, printPiece } from '../output.js';
import type { ParseFormat } from './stream-iostat.js';

export async function parseDhcpd(path: string, leases: string | undefined, format: ParseFormat): Promise<void> {
  if (path === '-' && leases === '-') throw new UsageError('only one of the two files can be standard input');
  const now = new Date();
  const files = { confs: [{ path }], leases: leases === undefined ? undefined : { path: leases } };
  const document = dhcpdDocument(dhcpdFromFiles(files, now), now);
  if (format === 'json') printJson(document);
  else {
    const { subnets, pools, reservations, leases: lease, failover } = document;
    for (const [record, items] of Object.entries({
      subnet: subnets,
      pool: pools,
      reservation: reservations,
      lease,
      failover,
    })) {
      await printPiece(items.map((item) => `${printableJson({ record, ...item })}\n`).join(''));
    }
  }
  for (const warning of document.warnings) noteWarnings(warning.origin, [warning]);
}
