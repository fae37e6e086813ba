import { BINDING_STATES, type BindingState } from '../../model.js';
import { copyOf, type DhcpdLease } from './lease-record.js';
import { unescaped } from './statements.js';
import { hexOfString, readTime } from './values.js';

const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|1?\d?\d)`;
const TIME = String.raw`\d \d{4}/\d\d/\d\d \d\d:\d\d:\d\d|never|epoch \d{1,12}`;
// Only ASCII, as dhcpd escapes any other byte. In turn: what a string has, and what is outside strings and comments.
const CONTENTS = String.raw`[ !#-[\]-~]*(?:\\[ -~][ !#-[\]-~]*)*`;
const PLAIN = '[ !$-:<-z|~]*';
const LINE_END = String.raw`;(?: #[ -~]*)?\r?\n`;
const SKIPPED = 'cltt|tstp|tsfp|atsfp|next|rewind|set|option|billing|reserved|dynamic-bootp';
const SKIPPED_LINES = `(?:  (?:${SKIPPED})${PLAIN}(?:"${CONTENTS}"${PLAIN})*${LINE_END})*`;
const field = (pattern: string) => `(?:  ${pattern}${LINE_END}${SKIPPED_LINES})`;

/**
 * A record as dhcpd itself lays it out, with nothing wrong in it. Nearly all of a large file is such records.
 * `readLease` reads any other, more slowly.
 *
 *     lease 192.0.2.100 {
 *       starts 1 2020/01/06 10:00:46;
 *       ends epoch 2128391246; # Thu Jun 11 03:47:26 2037
 *       binding state active;
 *       next binding state free;
 *       hardware ethernet 02:00:5e:10:00:01;
 *       uid "\001\002\000^\020\000\001";
 *       client-hostname "desk4";
 *     }
 */
function usualLeasePattern(withClient: boolean): RegExp {
  const detail = (pattern: string) => (withClient ? `(${pattern})` : `(?:${pattern})`);
  const parts = [
    String.raw`[ \r\n]*lease (${OCTET}(?:\.${OCTET}){3}) \{\r?\n${SKIPPED_LINES}`,
    `${field(`starts ${detail(TIME)}`)}?`,
    `${field(`ends (${TIME})`)}?`,
    field(`binding state (${BINDING_STATES.join('|')})`),
    `${field(`hardware ethernet ${detail('[0-9a-f]{2}(?::[0-9a-f]{2}){5}')}`)}?`,
    `${field(`uid "${detail(CONTENTS)}"`)}?`,
    `${field(`client-hostname "${detail(CONTENTS)}"`)}?`,
    String.raw`\}`,
  ];
  return new RegExp(parts.join(''), 'y');
}

/** A pattern to try at an offset, and what makes a lease of its match. */
export interface UsualLeaseForm {
  pattern: RegExp;
  read(match: RegExpExecArray): DhcpdLease;
}

export const WHOLE_LEASE: UsualLeaseForm = {
  pattern: usualLeasePattern(true),
  read: ({ 1: ip = '', 2: starts, 3: ends, 4: state, 5: mac, 6: uid, 7: hostname }) => ({
    address: numberOf(ip),
    binding: bindingOf(state),
    starts: timeOf(starts),
    ends: timeOf(ends),
    mac: mac ? copyOf(mac) : null,
    clientId: uid ? hexOfString(uid) : null,
    hostname: hostname === undefined ? null : copyOf(unescaped(hostname)),
  }),
};

export const LEASE_TO_COUNT: UsualLeaseForm = {
  pattern: usualLeasePattern(false),
  read: ({ 1: ip = '', 2: ends, 3: state }) => ({
    address: numberOf(ip),
    binding: bindingOf(state),
    starts: null,
    ends: timeOf(ends),
    mac: null,
    clientId: null,
    hostname: null,
  }),
};

const [DOT, ZERO] = [0x2e, 0x30];

function bindingOf(state: string | undefined): BindingState {
  return BINDING_STATES.find((known) => known === state) as BindingState;
}

function timeOf(text: string | undefined): number | null {
  if (text === undefined) return null;
  return text[1] === ' ' ? readFullDate(text) : (readTime(text) ?? null);
}

/** `4 2037/01/01 00:00:00`, in which each number has a fixed place. */
function readFullDate(text: string): number {
  const year = twoDigits(text, 2) * 100 + twoDigits(text, 4);
  const day = Date.UTC(year, twoDigits(text, 7) - 1, twoDigits(text, 10)) / 1000;
  return day + twoDigits(text, 13) * 3600 + twoDigits(text, 16) * 60 + twoDigits(text, 19);
}

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - ZERO) * 10 + text.charCodeAt(at + 1) - ZERO;
}

/** For an address that the pattern has checked. */
function numberOf(ip: string): number {
  let address = 0;
  let octet = 0;
  for (let at = 0; at < ip.length; at += 1) {
    const code = ip.charCodeAt(at);
    if (code === DOT) {
      address = (address + octet) * 256;
      octet = 0;
    } else octet = octet * 10 + code - ZERO;
  }
  return address + octet;
}
