import { dotted, Failure, number, readOptions, SERVER_IP, SETTINGS } from './server.mjs';
import { disable, enable, look, smfState } from './service.mjs';

const FAILED = 255;

export function dhcpconfig(server, args) {
  const { options } = readOptions(args, args[0] === '-S' ? '' : 'Nrpldahymt', FAILED);
  if (options.D) return configure(server, options);
  if (!server.configured) throw new Failure('Error - failed to read DHCP server parameters.', FAILED);
  if (options.N) return addNetwork(server, options);
  if (options.C) return convert(server, options);
  if (options.S && !options.f) return control(server, options);
  throw new Failure('usage error', FAILED);
}

function configure(server, { r, p, l = '86400', n, d, a, h, y }) {
  if (server.configured) throw new Failure('Error - DHCP service is already configured on this server.', FAILED);
  const takesHostsResource = /Solaris 10/.test(server.readFile('etc/release') ?? '');
  if (!r || !p || Boolean(d) !== Boolean(a) || (h && !takesHostsResource)) throw new Failure('usage error', FAILED);
  const settings = {
    DAEMON_ENABLED: 'TRUE',
    RUN_MODE: 'server',
    RESOURCE: r,
    PATH: p,
    CONVER: 1,
    HOSTS_RESOURCE: h,
    HOSTS_DOMAIN: y,
  };
  const lines = Object.entries(settings).filter(([, value]) => value !== undefined);
  server.writeFile(SETTINGS, lines.map(([key, value]) => `${key}=${value}\n`).join(''));
  const dns = d ? `DNSdmain="${d}":DNSserv=${a.replaceAll(',', ' ')}:` : '';
  server.addEntry('Macro', 'Locale', ':UTCoffst=0:');
  server.addEntry(
    'Macro',
    server.state.hostname,
    `:Include=Locale:Timeserv=${SERVER_IP}:LeaseTim=${l}:${n ? '' : 'LeaseNeg:'}${dns}`,
  );
  server.stdout += 'Created DHCP configuration file.\nCreated dhcptab.\n';
  control(server, { e: true });
}

/** Makes the macro and then the table, and does not write the mask to netmasks. */
function addNetwork(server, { N: address, m: mask = server.maskOf(address), t, g }) {
  const name = dotted(number(address) & number(mask));
  if (server.entry('Macro', name)) throw new Failure(`Error - creating network macro. ${name} already exists.`, FAILED);
  const routers = t ? t.split(',').map((router) => `Router=${router}:`) : ['RDiscvyF=1:'];
  server.addEntry(
    'Macro',
    name,
    `:Subnet=${mask}:${routers.join('')}Broadcst=${dotted(number(name) | ~number(mask))}:`,
  );
  if (server.state.tables[name]) throw new Failure(`Error - creating network table. ${name} already exists.`, FAILED);
  server.state.tables[name] = {};
  server.stdout += `Added network macro to dhcptab - ${name}.\nCreated network table.\n`;
  if (g) server.signal(FAILED);
}

/** Follows ConvertDataStore.java: it goes on past a table that fails, and switches to the new store regardless. */
function convert(server, { r, p, k }) {
  const { state } = server;
  const { lostInConversion = [], changedInConversion = {}, conversionRefused } = state.faults;
  if (conversionRefused) throw new Failure(`Error - creating location ${p}.`, FAILED);
  if (state.running) disable(server);
  const [from, to] = [server.storePrefix(), server.storePrefix({ r, p })];
  const fail = (name, why) => {
    server.stderr += `dhcpconfig: Error - converting table for network ${name}. ${why}\n`;
  };
  const copy = (name, table) => {
    const file = name.replaceAll('.', '_');
    if (k) server.writeFile(from + file, JSON.stringify(table));
    const stale = server.readFile(to + file);
    if (stale !== undefined) fail(name, `${name} already exists.`);
    return stale === undefined ? table : JSON.parse(stale);
  };
  state.entries = copy('dhcptab', state.entries);
  for (const [name, table] of Object.entries(state.tables)) state.tables[name] = copy(name, table);
  for (const name of lostInConversion) {
    delete state.tables[name];
    fail(name, 'No space left on device');
  }
  for (const [name, fields] of Object.entries(changedInConversion)) {
    const record = Object.values(state.tables).find((table) => table[name])?.[name];
    Object.assign(record ?? state.entries.find((entry) => entry.name === name), fields);
  }
  const settings = server.readFile(SETTINGS);
  server.writeFile(SETTINGS, settings.replace(/^RESOURCE=.*/m, `RESOURCE=${r}`).replace(/^PATH=.*/m, `PATH=${p}`));
  if (state.enabled) startUp(server);
}

/** Follows ConfigureService.java. `-q` exits with the state. */
function control(server, { e, d, r, q }) {
  const { state } = server;
  if (q) {
    look(server);
    server.stdout += `DHCP server ${state.enabled ? 'enabled' : 'disabled'}.\n`;
    server.stdout += `DHCP server ${state.running ? 'running' : 'stopped'}.\n`;
    return Number(state.enabled) + 2 * Number(state.running);
  }
  state.enabled = !d;
  if ((d || r) && state.running) disable(server);
  if (r || (e && !state.running)) startUp(server);
}

/** Enables only a service that has already reached the disabled state, as Bridge_startup in service.c does. */
function startUp(server) {
  if (smfState(server) === 'disabled') enable(server);
}
