import { SolopsError } from '../text/errors.js';

const ETHERNET = '01';
const MAX_DIGITS = 128;

export function macOfClientId(clientId: string): string | null {
  return clientId.length === 14 && clientId.startsWith(ETHERNET) ? withColons(clientId.slice(2)) : null;
}

/** Hex digits as `0a:1b`. */
export function withColons(hex: string): string {
  return (hex.toLowerCase().match(/../g) ?? []).join(':');
}

/** The client id for a MAC in any usual spelling, or for a client id of 7 bytes or more. */
export function readClientId(text: string): string | undefined {
  const hex = hexDigits(text.trim());
  if (hex === undefined || hex.length % 2 !== 0 || hex.length < 12 || hex.length > MAX_DIGITS) return undefined;
  return hex.length === 12 ? ETHERNET + hex : hex;
}

/** As `readClientId`, for an id that is about to be stored. */
export function requireClientId(text: string): string {
  const clientId = readClientId(text);
  if (clientId === undefined) {
    throw new SolopsError(`"${text}" is not a MAC address or a client id`, {
      help: 'Write a MAC like 0:1b:fc:92:bc:10, 00-1B-FC-92-BC-10, 001b.fc92.bc10 or 001BFC92BC10.',
    });
  }
  if (/^01(?:0{12}|F{12})$/.test(clientId)) throw new SolopsError(`"${text}" cannot be the MAC address of a client`);
  return clientId;
}

function hexDigits(text: string): string | undefined {
  if (text.length > 3 * MAX_DIGITS) return undefined;
  const groups = text.replace(/^0x/i, '').split(/[:.\- ]/);
  if (!groups.every((group) => /^[0-9a-f]+$/i.test(group))) return undefined;
  // Solaris prints each byte without its leading zero.
  const isBytes = groups.length >= 6 && groups.every((group) => group.length <= 2);
  if (isBytes) return groups.map((group) => group.toUpperCase().padStart(2, '0')).join('');
  const isWords = groups.every((group) => group.length === 12 / groups.length);
  return groups.length === 1 || isWords ? groups.join('').toUpperCase() : undefined;
}
