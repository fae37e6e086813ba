import { Failure, readOptions, row } from './server.mjs';

const WIDTHS = [20, 8];
const COMMON_OPTIONS = `Include Subnet UTCoffst Router Timeserv DNSserv Logserv DNSdmain Rootpath IpFwdF MTU Broadcst
  RDiscvyF StaticRt NISdmain NISservs NTPservs LeaseTim T1Time T2Time TFTPsrvN BootSrvA BootSrvN BootFile Hostname
  LeaseNeg EchoVC BootPath`.split(/\s+/);

export function dhtadm(server, args) {
  const { options, operands } = readOptions(args, 'msdenrp', 4);
  if (options.P) return show(server);
  if (options.R && options.r) return server.removeOldTable(options, 'dhcptab', 2);
  const name = options.m ?? options.s;
  const hasFunction = options.A || options.M || options.D;
  if (!hasFunction || name === undefined || operands.length > 0) throw new Failure('usage error', 4);
  const type = options.m ? 'Macro' : 'Symbol';
  const entry = server.entry(type, name);
  if (options.A && entry) throw new Failure(`${name} already exists.`, 1);
  if (!options.A && !entry) throw new Failure(`${name} does not exist.`, 2);
  if (type === 'Macro' && options.d) checkOptions(server, split(options.d));

  if (options.A) server.addEntry(type, name, options.d);
  else if (options.D) server.state.entries = server.state.entries.filter((other) => other !== entry);
  else modify(server, entry, options);
  if (options.g) server.signal(3);
}

function show(server) {
  const { entries } = server.state;
  if (entries.some(({ value }) => value === ':')) throw new Failure('Invalid macro definition.', 3);
  const rows = ['Macro', 'Symbol'].flatMap((type) => entries.filter((entry) => entry.type === type));
  server.stdout += `${row(WIDTHS, ['Name', 'Type', 'Value'])}${'='.repeat(50)}\n`;
  for (const { name, type, value } of rows) server.stdout += row(WIDTHS, [name, type, value]);
}

function modify(server, entry, { d, n, e }) {
  if ([d, n, e].filter((option) => option !== undefined).length !== 1) throw new Failure('usage error', 4);
  if (n && server.entry(entry.type, n)) throw new Failure(`${n} already exists.`, 1);
  entry.name = n ?? entry.name;
  entry.value = d ?? entry.value;
  if (e === undefined) return;
  checkOptions(server, [e]);
  // Only the first match changes, and taking out the last option leaves a bare colon.
  const options = split(entry.value);
  const first = options.findIndex((option) => nameOf(option) === nameOf(e));
  const replacement = e.endsWith('=') ? [] : [e.replace('=_NULL_VALUE_', '')];
  options.splice(first === -1 ? options.length : first, 1, ...replacement);
  entry.value = `:${options.map((option) => `${option}:`).join('')}`;
}

function checkOptions(server, options) {
  for (const option of options) {
    const name = nameOf(option);
    if (!COMMON_OPTIONS.includes(name) && !server.entry('Symbol', name))
      throw new Failure(`${name} is not a valid option.`, 3);
    if (option.startsWith('LeaseTim=-')) throw new Failure(`${option} is not a valid value.`, 3);
  }
}

function split(definition) {
  return definition.match(/(?:"(?:\\.|[^"\\])*"|\\.|[^:"\\])+/g) ?? [];
}

function nameOf(option) {
  return option.split('=')[0];
}
