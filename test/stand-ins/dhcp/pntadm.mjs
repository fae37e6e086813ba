import { dotted, Failure, number, readOptions, row, SERVER_IP } from './server.mjs';

const FLAGS = { DYNAMIC: 0, PERMANENT: 1, MANUAL: 2, UNUSABLE: 4, BOOTP: 8 };
const WIDTHS = [8, 4, 8, 8, 25, 8];
const HEADER = ['Client ID', 'Flags', 'Client IP', 'Server IP', 'Lease Expiration', 'Macro', 'Comment'];
export const NEW_RECORD = { id: '00', flags: 0, server: SERVER_IP, lease: 0, macro: 'UNKNOWN', comment: '' };

export function pntadm(server, args) {
  const { options, operands } = readOptions(args, 'AMDifmescnrp', 4);
  const { tables } = server.state;
  if (options.L) return list(server);
  if (operands.length !== 1 || (options.v && options.x)) throw new Failure('usage error', 4);
  const name = server.tableName(operands[0]);
  if (options.R && server.storePrefix(options) !== server.storePrefix()) return server.removeOldTable(options, name, 2);
  if (options.C && tables[name]) throw new Failure(`Table for ${name} already exists.`, 1);
  if (!options.C && !tables[name]) throw new Failure(`Table for ${name} does not exist.`, options.A ? 3 : 2);
  if (options.C) tables[name] = {};
  else if (options.R) delete tables[name];
  else if (options.P) show(server, name, options);
  else edit(server, name, options);
}

function list(server) {
  for (const name of Object.keys(server.state.tables).reverse()) server.stdout += `${name}\n`;
}

function show(server, name, options) {
  if (server.state.faults.unreadableTables?.includes(name)) throw new Failure('Internal error in the data store.', 3);
  const rows = Object.entries(server.state.tables[name]).map(
    ([ip, { id, flags, server: owner, lease, macro, comment }]) =>
      row(WIDTHS, [
        id,
        String(flags).padStart(2, '0'),
        ip,
        owner,
        options.x ? lease : showLease(lease),
        macro,
        comment,
      ]),
  );
  server.stdout += `${row(WIDTHS, HEADER)}\n${rows.reverse().join('')}`;
}

function showLease(lease) {
  if (lease <= 0) return lease === 0 ? 'Zero' : 'Forever';
  const [year, month, day] = new Date(lease * 1000).toISOString().split(/[-T]/);
  return `${month}/${day}/${year}`;
}

function edit(server, name, options) {
  const table = server.state.tables[name];
  const ip = options.A ?? options.M ?? options.D;
  const { failingAddresses = [], ignoredAddresses = [] } = server.state.faults;
  if (ip === undefined) throw new Failure('usage error', 4);
  if (failingAddresses.includes(ip)) throw new Failure('Internal error in the data store.', 3);
  if (ignoredAddresses.includes(ip)) return;
  if (dotted(number(ip) & number(server.maskOf(name))) !== name)
    throw new Failure(`${ip} is not on network ${name}.`, 3);
  if (options.A && table[ip]) throw new Failure(`${ip} already exists.`, 1);
  if (!options.A && !table[ip]) throw new Failure(`${ip} does not exist.`, 2);
  if (table[options.n]) throw new Failure(`${options.n} already exists.`, 1);
  const record = options.D ? undefined : withOptions(server, table[ip] ?? NEW_RECORD, options);
  delete table[ip];
  if (record) table[options.n ?? ip] = record;
}

function withOptions(server, old, { i, f, e, m, y, s, c }) {
  if (i !== undefined && !/^(?:[0-9A-F]{2}){1,64}$/.test(i)) throw new Failure(`${i} is not a valid client id.`, 3);
  if (y && !server.entry('Macro', m)) throw new Failure(`${m} does not exist.`, 3);
  return {
    id: i ?? old.id,
    flags: f === undefined ? old.flags : readFlags(f),
    // The owner is not kept.
    server: s ?? SERVER_IP,
    lease: e === undefined ? old.lease : readLease(e),
    macro: m ?? old.macro,
    comment: (c ?? old.comment).slice(0, 48),
  };
}

function readFlags(text) {
  const flags = text.split('+').reduce((sum, word) => sum + (FLAGS[word] ?? Number(word)), 0);
  if (Number.isNaN(flags)) throw new Failure(`${text} is not a valid flag.`, 3);
  return flags;
}

/** An impossible date rolls over. */
function readLease(text) {
  const [month, day, year] = text.split('/').map(Number);
  return year ? Date.UTC(year, month - 1, day) / 1000 : month;
}
