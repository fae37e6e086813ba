import { withColons } from '../client-id.js';
import { toAddress } from '../ipv4.js';
import { valueAsHex } from '../options/values.js';
import type { Value } from './profiles.js';

export function iscObjection({ value }: Value): string | undefined {
  return value.kind === 'flag' ? 'ISC dhcpd has no type for an option without data' : undefined;
}

export function iscStatements(value: Value): string[] {
  const data = iscData(value);
  if (value.name === 'LeaseTim') return [`default-lease-time ${data};`, `max-lease-time ${data};`];
  return [value.option.category === 'Field' ? `${value.option.isc} ${data};` : `option ${iscName(value)} ${data};`];
}

/** The declaration that a site option needs before it is set. */
export function iscDeclaration(value: Value): string | undefined {
  return value.option.isc ? undefined : `option ${iscName(value)} code ${value.option.code} = ${iscType(value)};`;
}

/** Every byte but plain ASCII is written in octal, so no text can end the string or the line. */
export function iscString(text: string): string {
  const escaped = [...Buffer.from(text)].map((byte) => {
    const character = String.fromCharCode(byte);
    if (character === '"' || character === '\\') return `\\${character}`;
    return byte >= 0x20 && byte < 0x7f ? character : `\\${byte.toString(8).padStart(3, '0')}`;
  });
  return `"${escaped.join('')}"`;
}

function iscName({ option }: Value): string {
  return option.isc ?? `sun-${option.name.replace(/[^A-Za-z0-9]+/g, '-').slice(0, 40)}-${option.code}`;
}

function iscType({ value }: Value): string {
  if (value.kind === 'text') return 'text';
  if (value.kind === 'hosts') return 'array of ip-address';
  if (value.kind !== 'numbers' || !isIscWidth(value.bytes)) return 'string';
  return `array of ${value.signed ? 'signed' : 'unsigned'} integer ${value.bytes * 8}`;
}

function iscData({ name, option, value }: Value): string {
  const hex = valueAsHex(value);
  const flag = hex.startsWith('01') ? 'true' : 'false';
  if (option.type === 'SWITCH') return flag;
  if (name === 'SLP_SS') return `${flag} ${iscString(Buffer.from(hex.slice(2), 'hex').toString())}`;
  if (name === 'SLP_DA') {
    const agents = hex.slice(2).match(/.{8}/g) ?? [];
    return `${flag} ${agents.map((agent) => toAddress(Number.parseInt(agent, 16))).join(', ')}`;
  }
  if (value.kind === 'text') return iscString(value.text);
  if (value.kind === 'hosts') {
    // The two standard lists of pairs have a space inside a pair.
    const isPairs = option.isc !== undefined && option.granularity === 2;
    return value.hosts.reduce((list, host, index) => `${list}${isPairs && index % 2 === 1 ? ' ' : ', '}${host}`);
  }
  return value.kind === 'numbers' && isIscWidth(value.bytes) ? value.numbers.join(', ') : withColons(hex);
}

function isIscWidth(bytes: number): boolean {
  return [1, 2, 4].includes(bytes);
}
