import { toAddress } from '../../ipv4.js';
import { commaList, type Statement, type Token, wordAt } from './statements.js';
import { addressNumber, readHardwareAddress, readIdentifier } from './values.js';

/** Offsets in a file's text. */
export interface Span {
  start: number;
  end: number;
}

/** A `host` declaration, from the configuration or, if OMAPI made it, from the lease file. */
export interface DhcpdHost {
  name: string;
  mac: string | null;
  /** Upper-case hex. */
  clientId: string | null;
  /** Each is an address or a DNS name. */
  addresses: string[];
  /** The first comment between its braces. */
  comment: string;
  /** Set when it, or a group around it, has `option routers`. */
  routers?: string[];
  line: number;
  /** Where it is in the configuration, with the span of each of its addresses. */
  place?: Span & { file: string; addresses: Span[] };
}

/** Hears of a statement that matters and cannot be read. */
export type Complain = (statement: Statement, message: string) => void;

/**
 *     host printer { hardware ethernet 0:1b:fc:92:bc:10; fixed-address 192.0.2.10, printer.example.com; }
 */
export function readHost(declaration: Statement, body: readonly Statement[], complain: Complain) {
  const name = declaration.words[0]?.text ?? '';
  const host: DhcpdHost = { name, mac: null, clientId: null, addresses: [], comment: '', line: declaration.line };
  let addressTokens: Token[] = [];
  for (const statement of body) {
    const { keyword, words } = statement;
    if (keyword === 'hardware') host.mac = readHardware(statement, complain);
    else if (keyword === 'uid' || (keyword === 'option' && wordAt(statement, 0) === 'dhcp-client-identifier')) {
      const value = words.at(-1);
      host.clientId = (value && readIdentifier(value)) || null;
    } else if (keyword === 'fixed-address') {
      const list = commaList(words);
      if (list?.every(({ text }) => isAddressOrName(text))) addressTokens = list;
      else complain(statement, 'this fixed-address is not a list of addresses or names');
    }
  }
  host.addresses = addressTokens.map(({ text }) => inUsualForm(text));
  return { host, addressSpans: addressTokens.map(({ start, end }): Span => ({ start, end })) };
}

/** dhcpd writes `hardware ethernet ;` for a client that sent no hardware address. */
export function readHardware(statement: Statement, complain: Complain): string | null {
  const [, address, extra] = statement.words;
  if (!address) return null;
  const mac = extra ? undefined : readHardwareAddress(address.text);
  if (!mac) complain(statement, 'this hardware address is not hex bytes with colons');
  return mac ?? null;
}

/** An address without leading zeros, or a name as it is. */
export function inUsualForm(text: string): string {
  const address = addressNumber(text);
  return address === undefined ? text : toAddress(address);
}

export function isAddressOrName(text: string): boolean {
  return addressNumber(text) !== undefined || (/^[\w.-]+$/.test(text) && /[a-z]/i.test(text));
}
