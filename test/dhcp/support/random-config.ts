import fc from 'fast-check';
import { DAEMON_SETTINGS, HEADER_FIELDS, STANDARD_OPTIONS } from '../../../src/dhcp/options/standard.js';

export const CLASSES = ['SUNW.Sun-Fire-V240', 'MSFT 5.0', "PXEClient:Arch:00007 it's"];
const NETWORKS = ['10.1.0', '10.2.0'];
const CLIENTS = ['01001BFC92BC10', '010800201112B7', '0100144F2A6C10', 'FF0123456789ABCDEF'];
const SHARED_MACROS = ['base', 'Lab Macro 2', 'a:b', 'pool"x'];
const MACROS = [...SHARED_MACROS, ...CLASSES, ...CLIENTS, ...NETWORKS.map((stem) => `${stem}.0`)];
const [SUN, MSFT, PXE] = CLASSES.map((name) => `"${name}"`);

const SYMBOL_ROWS = [
  ['Motd', 'Site', 200, 'ASCII', 1, 0],
  ['SameCode', 'Site', 201, 'ASCII', 1, 0],
  ['SameCode2', 'Site', 201, 'IP', 1, 0],
  ['Lab', 'Site', 202, 'BOOL', 0, 0],
  ['Routes', 'Site', 130, 'IP', 2, 0],
  ['Blob+', 'Extend', 120, 'OCTET', 1, 0],
  ['Search', 'Extend', 119, 'OCTET', 1, 0],
  ['Old', 'Site', 131, 'NUMBER', 2, 1],
  ['Small', 'Site', 132, 'SNUMBER8', 1, 3],
  ['Huge', 'Site', 135, 'UNUMBER64', 1, 1],
  ['Pana', 'Site', 136, 'IP', 1, 0],
  ['Lost', 'Site', 137, 'ASCII', 1, 0],
  ['SrootNM', `Vendor=${SUN} ${PXE}`, 3, 'ASCII', 1, 0],
  ['SrootIP4', `Vendor=${SUN}`, 2, 'IP', 1, 1],
  ['NoNetBT', `Vendor=${MSFT}`, 2, 'UNUMBER32', 1, 1],
];
const ALL_OPTIONS = [
  ...STANDARD_OPTIONS,
  ...HEADER_FIELDS,
  ...DAEMON_SETTINGS,
  ...SYMBOL_ROWS.map(([name, , ...rest]) => [name, ...rest]),
];
// Drawn more often, so that the macros of one client really do override one another.
const CONTESTED = /^(?:Router|DNSdmain|LeaseTim|T[12]Time|Boot(?:SrvA|File)|Motd|SameCode2?|Sroot.*|NoNetBT)$/;

const text = fc.string({ unit: fc.constantFrom(...`ab Z9:"'\\,;#{}=$/<?é\t`), minLength: 1, maxLength: 12 });
const address = fc.nat(254).map((host) => `10.9.8.${host}`);
const quoted = (value) => `"${value.replace(/["\\]/g, '\\$&')}"`;
const listOf = (item, granularity, maximum) =>
  fc
    .array(fc.array(item, { minLength: granularity, maxLength: granularity }), {
      minLength: 1,
      maxLength: maximum || 3,
    })
    .map((groups) => groups.flat().join(' '));

function number(type, granularity) {
  if (type === 'SWITCH') return fc.nat(1);
  const bits = BigInt(/\d+/.exec(type)?.[0] ?? granularity * 8);
  if (type.startsWith('S')) return fc.bigInt(-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n);
  return fc
    .tuple(fc.bigInt(0n, 2n ** bits - 1n), fc.constantFrom(10, 16, 8))
    .map(([value, radix]) => ({ 10: '', 16: '0x', 8: '0' })[radix] + value.toString(radix));
}

function entry([name, , type, granularity, maximum]) {
  if (type === 'BOOL') return fc.constant(name);
  const values = {
    ASCII: () => text.map(quoted),
    OCTET: () => fc.constantFrom('010A090807', '0161', '016103636F6D00', 'FF'),
    IP: () => listOf(fc.oneof({ arbitrary: address, weight: 30 }, fc.constant('depot')), granularity, maximum),
  };
  const value = values[type]?.() ?? listOf(number(type, granularity), 1, maximum);
  return value.map((one) => `${name}=${one}`);
}

const entries = (rows) => fc.oneof(...rows.filter(([name]) => name !== 'Subnet').map(entry));
const include = fc.constantFrom(...SHARED_MACROS, 'gone').map((name) => `Include=${quoted(name)}`);
const definition = fc.array(
  fc.oneof(
    { arbitrary: entries(ALL_OPTIONS.filter(([name]) => CONTESTED.test(name))), weight: 3 },
    { arbitrary: entries(ALL_OPTIONS), weight: 3 },
    include,
  ),
  { minLength: 1, maxLength: 7 },
);

const record = fc.record({
  ip: fc.tuple(fc.constantFrom(...NETWORKS), fc.nat(12)).map((parts) => parts.join('.')),
  id: fc.constantFrom('00', ...CLIENTS),
  flags: fc.constantFrom(0, 0, 0, 0, 2, 2, 2, 1, 3, 4, 6, 8, 10),
  macro: fc.constantFrom('UNKNOWN', ...SHARED_MACROS),
  comment: fc.oneof(fc.constant(''), text),
});

/** Input for `savedConfig`: every option, with quotes, colons and spaces in values and names. */
export const randomTables = fc
  .record({
    definitions: fc.tuple(...MACROS.map(() => fc.option(definition, { freq: 4 }))),
    records: fc.array(record, { maxLength: 20, size: 'max' }),
  })
  .map(({ definitions, records }) => {
    const macros = MACROS.flatMap((name, index) => {
      const own = [...(/^10\./.test(name) ? ['Subnet=255.255.255.0'] : []), ...(definitions[index] ?? [])];
      return own.length > 0 ? [[name, `:${own.join(':')}:`]] : [];
    });
    const symbols = SYMBOL_ROWS.map(([name, ...rest]) => [name, rest.join(',')]);
    return { macros: Object.fromEntries(macros), symbols: Object.fromEntries(symbols), records };
  });
