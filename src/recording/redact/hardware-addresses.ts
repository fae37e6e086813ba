import { Aliases, anyOf, findAll, inCaseOf, type Replacer } from './aliases.js';

const BYTE = '[0-9a-f]{1,2}';
const SPELLINGS = [
  `(?<!\\b${BYTE}:)\\b${BYTE}(?::${BYTE}){5}\\b(?!:${BYTE}\\b)`,
  '\\b[0-9a-f]{2}(?:-[0-9a-f]{2}){5}\\b',
  '\\b[0-9a-f]{4}(?:\\.[0-9a-f]{4}){2}\\b',
];
const SPELLED_MAC = new RegExp(SPELLINGS.join('|'), 'gi');
// A DHCP client id is 01 and the MAC. Twelve digits alone may be anything, such as the end of an event's id.
const BARE_MAC = /(?<![0-9a-z])(01)?([0-9a-f]{12})(?![0-9a-z])/gi;
const OTHER_CLIENT_ID = /^(?!01[0-9A-F]{12}\s)([0-9A-F]{6,128})[ \t]+\d\d\s/gm;

/** MACs in any spelling become 02:00:00:…, a range that no maker has. Other client ids keep their length. */
export function hardwareAddressReplacer(texts: readonly string[]): Replacer {
  const macs = new Aliases((number) => `02${number.toString(16).padStart(10, '0')}`);
  for (const text of texts) {
    for (const [spelled] of text.matchAll(SPELLED_MAC)) macs.of(digitsOf(spelled));
    for (const [, type, digits = ''] of text.matchAll(BARE_MAC)) if (type) macs.of(digits.toLowerCase());
  }
  const clientIds = new Aliases((number, id) => `FF${String(number).padStart(id.length - 2, '0')}`);
  const otherId = new RegExp(`\\b${anyOf(findAll(texts, [OTHER_CLIENT_ID]))}\\b`, 'gi');

  const respell = (spelled: string) => {
    const separator = /[:.-]/.exec(spelled)?.[0];
    const groups = macs.of(digitsOf(spelled)).match(separator === '.' ? /..../g : /../g) ?? [];
    return inCaseOf(spelled, groups.join(separator));
  };
  const replaceBare = (whole: string, type = '', digits: string) =>
    macs.has(digits.toLowerCase()) ? type + inCaseOf(digits, macs.of(digits.toLowerCase())) : whole;
  return (text) =>
    text
      .replace(otherId, (id) => clientIds.of(id.toUpperCase()))
      .replace(BARE_MAC, replaceBare)
      .replace(SPELLED_MAC, respell);
}

/** Solaris prints each byte without its leading zero. */
function digitsOf(spelled: string): string {
  const groups = spelled.toLowerCase().split(/[:.-]/);
  return groups.map((group) => group.padStart(2, '0')).join('');
}
