import { dotted, Failure, number, readOptions, SERVER_IP, SETTINGS } from './server.mjs';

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

/** Goes on past a table that fails, and starts an enabled daemon whether or not it was running. */
function convert(server, { r, p }) {
  const settings = server.readFile(SETTINGS);
  server.writeFile(SETTINGS, settings.replace(/^RESOURCE=.*/m, `RESOURCE=${r}`).replace(/^PATH=.*/m, `PATH=${p}`));
  for (const name of server.state.faults.lostInConversion ?? []) {
    delete server.state.tables[name];
    server.stderr += `dhcpconfig: Error - converting table for network ${name}. No space left on device\n`;
  }
  control(server, {});
}

/** `-q` exits with the state. */
function control(server, { e, d, q }) {
  const { state } = server;
  if (q) {
    server.stdout += `DHCP server ${state.enabled ? 'enabled' : 'disabled'}.\n`;
    server.stdout += `DHCP server ${state.running ? 'running' : 'stopped'}.\n`;
    return Number(state.enabled) + 2 * Number(state.running);
  }
  if (e || d) state.enabled = Boolean(e);
  state.running = state.enabled && !state.faults.daemonDies;
  state.reloads += 1;
}
