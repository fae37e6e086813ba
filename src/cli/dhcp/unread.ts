import { isDhcpd } from '../../dhcp/dhcpd/model.js';
import type { DhcpConfig, DhcpNetwork } from '../../dhcp/model.js';
import type { Failure } from '../failure.js';
import { note } from '../output.js';
import type { SourceOptions } from './load.js';

type NetworkTable = Pick<DhcpNetwork, 'address' | 'table'>;

/** dhcpd has one lease file for all its networks, so one message is enough. */
export function tablesOf(config: DhcpConfig, networks: readonly DhcpNetwork[]): readonly NetworkTable[] {
  if (!isDhcpd(config)) return networks;
  return config.leaseFile.status === 'loaded' ? [] : [{ address: 'every network', table: config.leaseFile }];
}

/** A list with a table missing is not a success, unless the user chose to leave that table out. */
export function reportUnread(tables: readonly NetworkTable[], options: SourceOptions): void {
  for (const { message, help } of unread(tables)) {
    note(`solops: ${message}`);
    if (help) note(help);
  }
  if (unreadFailure(tables, options)) process.exitCode = 1;
}

/** The same for JSON, in which a list would otherwise look whole. */
export function unreadFailure(tables: readonly NetworkTable[], { from }: SourceOptions): Failure | undefined {
  const missing = unread(tables);
  if (from || !missing[0]) return undefined;
  return {
    code: 'incomplete',
    message: missing.map(({ message }) => message).join('\n'),
    help: missing[0].help ?? null,
  };
}

function unread(tables: readonly NetworkTable[]): { message: string; help?: string }[] {
  return tables.flatMap(({ address, table }) =>
    table.status === 'loaded'
      ? []
      : { message: `the addresses of ${address} are unknown: ${table.message}`, help: table.help },
  );
}
