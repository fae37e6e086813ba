import { isAddress } from '../../../dhcp/ipv4.js';
import { listItems } from '../../../dhcp/macros.js';
import type { Dhcptab } from '../../../dhcp/model.js';
import { optionCatalogue } from '../../../dhcp/options/catalogue.js';
import { parseDhtadm } from '../../../dhcp/parse/dhtadm.js';
import type { RecordedCommand } from '../../../host/replay/recording.js';
import { InputError } from '../../../text/errors.js';

const NFS_SERVER = /^[a-z][\w.-]{0,252}(?=:\/(?!\/))/i;

/** The hosts that macros name: an option that takes addresses also takes names, and a path can start with one. */
export function hostsInMacros(commands: readonly RecordedCommand[]): string[] {
  const { macros, symbols } = readDhcptab(commands.find(({ argv }) => argv[0] === 'dhtadm')?.stdout ?? '');
  const catalogue = optionCatalogue(symbols);
  const names = macros
    .flatMap(({ options }) => options)
    .flatMap(({ name, value }) =>
      catalogue.get(name)?.type === 'IP' ? listItems(value) : (NFS_SERVER.exec(value ?? '')?.[0] ?? []),
    );
  return [...new Set(names)].filter((name) => !isAddress(name));
}

function readDhcptab(text: string): Dhcptab {
  try {
    return parseDhtadm(text);
  } catch (error) {
    if (error instanceof InputError) return { macros: [], symbols: [] };
    throw error;
  }
}
