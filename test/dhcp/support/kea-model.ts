import { STANDARD_OPTIONS } from '../../../src/dhcp/options/standard.js';

// A model of how Kea answers a client, from the order of precedence in its manual. It shares no logic with the export.

const FIELDS = { 'next-server': 'BootSrvA', 'server-hostname': 'BootSrvN', 'boot-file-name': 'BootFile' };
const toNumber = (ip) => ip.split('.').reduce((sum, octet) => sum * 256 + Number(octet), 0);
const hex = (value, bytes) =>
  BigInt.asUintN(bytes * 8, BigInt(value))
    .toString(16)
    .padStart(bytes * 2, '0');

export function readKea(text) {
  return JSON.parse(text.replace(/^\/\/.*$/gm, '')).Dhcp4;
}

/** The bytes that a value of a Sun or a Kea type has on the wire. */
export function wireBytes(type, words, granularity = 1) {
  if (/^(?:ASCII|string)$/.test(type)) return Buffer.from(words).toString('hex');
  if (/^(?:OCTET|BOOL)$/.test(type)) return (words ?? '').toLowerCase();
  const bytes = Number(/(?:int|NUMBER)(\d+)/.exec(type)?.[1] ?? granularity * 8) / 8;
  const one = (word) => {
    if (word.includes('.')) return hex(toNumber(word), 4);
    return hex({ true: 1, false: 0 }[word] ?? word.replace(/^0(?=\d)/, '0o'), bytes);
  };
  return words.split(/[ ,]+/).map(one).join('');
}

/** What a client at an address gets, as bytes by `option N`, `vendor N` or a field's name. Undefined if Kea would not give it that address. */
export function keaAnswer(kea, { ip, clientId, vendorClass }) {
  const subnet = kea.subnet4.find((one) => one.subnet.startsWith(ip.replace(/\d+$/, '')));
  const isClient = (host) =>
    (host['hw-address'] ? `01${host['hw-address']}` : host['client-id']).replaceAll(':', '') === clientId.toLowerCase();
  const host =
    subnet.reservations?.find(isClient) ?? (kea['reservations-global'] ? kea.reservations.find(isClient) : undefined);
  const pool = subnet.pools?.find((one) => {
    const [first, last] = one.pool.split(' - ').map(toNumber);
    return first <= toNumber(ip) && toNumber(ip) <= last;
  });
  if (host?.['ip-address'] ? host['ip-address'] !== ip : !pool) return undefined;

  const defined = kea['client-classes'] ?? [];
  const members = ['ALL', ...(host?.['client-classes'] ?? [])];
  const passes = ({ test }) => test?.split(' and ').every((term) => holds(term, members, vendorClass));
  const early = defined.filter((one) => members.includes(one.name) || (!one['only-if-required'] && passes(one)));
  const required = [subnet, pool].flatMap((scope) => scope?.['require-client-classes'] ?? []);
  const classes = [...early, ...defined.filter((one) => required.includes(one.name) && passes(one))];

  const answer = new Map([['option 1', hex(-(2 ** (32 - Number(subnet.subnet.split('/')[1]))), 4)]]);
  const fromClasses = Object.fromEntries(
    agreed(classes.flatMap((one) => Object.entries(one).filter(([key]) => key in FIELDS || key === 'valid-lifetime'))),
  );
  const settings = { ...kea, ...subnet, ...fromClasses, ...host };
  for (const [key, name] of Object.entries(FIELDS)) {
    if (key in settings) answer.set(name, wireBytes(key === 'next-server' ? 'IP' : 'ASCII', settings[key]));
  }
  for (const [key, code] of Object.entries({ 'valid-lifetime': 51, 'renew-timer': 58, 'rebind-timer': 59 })) {
    if (key in settings) answer.set(`option ${code}`, hex(settings[key], 4));
  }
  const optionsOf = (scope) => (scope?.['option-data'] ?? []).flatMap((option) => decode(kea, option));
  for (const [key, bytes] of [...agreed(classes.flatMap(optionsOf)), ...[subnet, pool, host].flatMap(optionsOf)])
    answer.set(key, bytes);
  return answer;
}

/** Which of two classes wins has changed between Kea's releases, so the export must not depend on it. */
function agreed(pairs) {
  const byKey = new Map(pairs);
  if (byKey.size < pairs.length) throw new Error(`two classes set the same thing: ${JSON.stringify(pairs)}`);
  return byKey;
}

function holds(term, members, vendorClass) {
  const [, member] = /^member\('(.*)'\)$/.exec(term) ?? [];
  if (member) return members.includes(member);
  const [, plain, bytes] = /^option\[60\]\.hex == (?:'(.*)'|0x(.*))$/.exec(term);
  return (plain ?? Buffer.from(bytes, 'hex').toString()) === vendorClass;
}

/** The client of this model asks for nothing. */
function decode(kea, { name, code, data, 'csv-format': isText = true, 'always-send': isSent }) {
  if (!isSent) return [];
  if (name === 'vendor-encapsulated-options') return subOptions(Buffer.from(data, 'hex'));
  const standard = STANDARD_OPTIONS.find((row) => name && (row[6] ?? row[5]) === name);
  const own = kea['option-def']?.find((definition) => definition.name === name);
  const type = standard?.[2] ?? own?.type;
  // Kea splits text at commas and trims it.
  const words = /^(?:ASCII|string)$/.test(type) ? data.split(',')[0].trim() : data;
  return [[`option ${code ?? standard?.[1] ?? own.code}`, isText ? wireBytes(type, words) : data.toLowerCase()]];
}

export function subOptions(bytes) {
  if (bytes[0] === 255) return [];
  const end = 2 + bytes[1];
  return [[`vendor ${bytes[0]}`, bytes.toString('hex', 2, end)], ...subOptions(bytes.subarray(end))];
}
