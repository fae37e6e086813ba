import type { Redaction } from '../recording/contents.js';
import { InputError } from '../text/errors.js';
import { isAddress, maskOfPrefix } from './ipv4.js';
import { listItems } from './macros.js';
import { optionCatalogue } from './options/catalogue.js';
import { type Dhcptab, parseDhtadm } from './parse/dhtadm.js';
import { parseNetmasks } from './parse/files.js';

// The text after a row's sixth column.
const ADDRESS_COMMENT = /^([0-9A-F]+ *(?:\t[^\t\n]*){5}\t)([^\n]+)/gm;
const COMMENT_LINE = /^[ \t]*#.*\n?/gm;
const NFS_SERVER = /^[a-z][\w.-]{0,252}(?=:\/(?!\/))/i;

export const DHCP_REDACTIONS = {
  addresses: { hasSubnets: true },
  settings: { hasSubnets: true, scrub: (text) => text.replace(COMMENT_LINE, '') },
  netmasks: { hasSubnets: true, scrub: netmasksInFull },
  dhcptab: { hasSubnets: true, hostNames: hostsInMacros },
  table: {
    hasSubnets: true,
    scrub: (text, aliasOf) => text.replace(ADDRESS_COMMENT, (_, row, comment) => row + aliasOf('comment', comment)),
  },
} satisfies Record<string, Redaction>;

/** Without its comments, and with all four octets of each network, so that they are seen as addresses. */
function netmasksInFull(text: string): string {
  const lines = parseNetmasks(text).map(({ network, prefix }) => `${network}\t${maskOfPrefix(prefix)}\n`);
  return lines.join('');
}

/** The hosts that macros name: an option that takes addresses also takes names, and a path can start with one. */
function hostsInMacros(text: string): string[] {
  const { macros, symbols } = readDhcptab(text);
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
