import { readClientId } from './client-id.js';
import type { DhcpAddress } from './model.js';

/** A test for records by any part of their address, MAC, client id, name, macro or comment. A MAC may be in any spelling. */
export function addressMatcher(query: string): (address: DhcpAddress) => boolean {
  const text = query.trim().toLowerCase();
  const clientId = readClientId(text);
  // Digits and dots alone are part of an IP address, not of a MAC.
  const isHex = /^[0-9a-f:.-]{4,}$/.test(text) && !/^[\d.]*\.[\d.]*$/.test(text);
  const digits = isHex ? text.replace(/[:.-]/g, '').toUpperCase() : '';
  return (address) =>
    address.clientId === clientId ||
    address.ip.includes(text) ||
    (address.mac?.includes(text) ?? false) ||
    (digits !== '' && address.clientId.includes(digits)) ||
    address.comment.toLowerCase().includes(text) ||
    (address.name?.toLowerCase().includes(text) ?? false) ||
    address.macro.toLowerCase().includes(text);
}
