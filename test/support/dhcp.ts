import { appendFileSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { loadDhcp } from '../../src/dhcp/queries.js';
import { applyPlan } from '../../src/host/apply-plan.js';
import { createHost } from '../../src/host/host.js';
import type { HostFacts } from '../../src/host/platform.js';
import { requireLoaded } from '../../src/host/source.js';
import { NEW_RECORD } from '../stand-ins/dhcp/pntadm.mjs';
import { SETTINGS, Server } from '../stand-ins/dhcp/server.mjs';
import { runTool } from '../stand-ins/dhcp/tools.mjs';
import { FACTS } from './replay.js';
import { scratchFolder } from './scratch.js';
import type { StandInHost } from './stand-in-host.js';
import { standInCommand } from './stand-in-programs.js';

interface RecordSeed {
  id?: string;
  /** 1 PERMANENT, 2 MANUAL, 4 UNUSABLE, 8 BOOTP. */
  flags?: number;
  server?: string;
  lease?: number;
  macro?: string;
  comment?: string;
}

export interface DhcpSeed {
  macros?: Record<string, string>;
  symbols?: Record<string, string>;
  /** Records by network, then by address. */
  tables?: Record<string, Record<string, RecordSeed>>;
  netmasks?: string;
  enabled?: boolean;
  running?: boolean;
}

export interface DhcpFaults {
  /** A pntadm command or batch line for one of these fails. */
  failingAddresses?: string[];
  /** It does nothing, and says nothing. */
  ignoredAddresses?: string[];
  unreadableTables?: string[];
  lostInConversion?: string[];
  /** Fields that a record or a macro has after a conversion, by address or name. Nothing is said about it. */
  changedInConversion?: Record<string, RecordSeed | { value: string }>;
  conversionRefused?: boolean;
  unauthorised?: boolean;
  svcadmDenied?: boolean;
  daemonDies?: boolean;
  /** It is online at every look, each time under a new contract. */
  daemonLoops?: boolean;
  ignoresRestart?: boolean;
}

/** One network with a lease, a reservation, a free address and one that another server owns. */
export const SMALL_SERVER = {
  netmasks: '10.0.2.0\t255.255.255.0\n',
  macros: {
    Locale: ':UTCoffst=0:',
    standin: ':Include=Locale:LeaseTim=86400:LeaseNeg:DNSdmain="example.com":DNSserv=10.0.2.2:',
    '10.0.2.0': ':Subnet=255.255.255.0:Router=10.0.2.1:Broadcst=10.0.2.255:',
  },
  tables: {
    '10.0.2.0': {
      '10.0.2.10': { id: '01001BFC92BC10', flags: 2, macro: 'standin', comment: 'printer' },
      '10.0.2.100': { id: '010800201112B7', lease: 2_100_000_000, macro: 'standin' },
      '10.0.2.101': { macro: 'standin' },
      '10.0.2.102': { macro: 'standin', server: '192.0.2.6' },
    },
  },
} satisfies DhcpSeed;

/** Makes a `StandInHost` a configured server. Without this it has the tools and no configuration. */
export function seedDhcp({ root }: { root: string }, seed: DhcpSeed = SMALL_SERVER) {
  const { macros = {}, symbols = {}, tables = {}, netmasks = '', enabled = true, running = enabled } = seed;
  const server = new Server(root);
  server.writeFile(SETTINGS, 'DAEMON_ENABLED=TRUE\nRUN_MODE=server\nRESOURCE=SUNWfiles\nPATH=/var/dhcp\nCONVER=1\n');
  server.writeFile('etc/inet/netmasks', netmasks);
  Object.assign(server.state, { enabled, running, serviceEnabled: running, entries: [], tables: {} });
  for (const [name, value] of Object.entries(symbols)) server.addEntry('Symbol', name, value);
  for (const [name, value] of Object.entries(macros)) server.addEntry('Macro', name, value);
  for (const [network, records] of Object.entries(tables)) {
    const filled = Object.entries(records).map(([ip, record]) => [ip, { ...NEW_RECORD, ...record }]);
    server.state.tables[network] = Object.fromEntries(filled);
  }
  server.save();
}

/** Makes the svcs and svcadm of a `StandInHost` act on the DHCP stand-ins' daemon. */
export function useDhcpService(host: StandInHost) {
  for (const name of ['svcs', 'svcadm']) {
    const own = `*dhcp-server*) exec ${standInCommand('dhcp/smf-program')} ${name} "$@" ;;`;
    host.program(name, `case "$*" in ${own} *) exec ${standInCommand(name)} "$@" ;; esac`);
  }
}

/** Replaces the faults of the stand-in tools; `{}` clears them. */
export function setDhcpFaults({ root }: { root: string }, faults: DhcpFaults) {
  const server = new Server(root);
  server.state.faults = faults;
  server.save();
}

/** The stand-in tools' own view: `tables`, `entries`, `running` and the number of `reloads`. */
export function dhcpState({ root }: { root: string }) {
  return new Server(root).state;
}

/** The same tools, called in the test's own process, which is far quicker than a `StandInHost`. */
export function dhcpHost(seed?: DhcpSeed, facts: Partial<HostFacts> = {}) {
  const root = scratchFolder({ 'etc/release': facts.release ?? '' });
  if (seed) seedDhcp({ root }, seed);
  const calls = [];
  const run = async (command) => {
    calls.push(command);
    return { argv: command.argv, ending: 'exited', stdout: '', stderr: '', exitCode: 0, ...answer(root, command) };
  };
  const stream = async (command, onOutput) => {
    const result = await run(command);
    onOutput(result.stdout);
    return { ...result, stdout: '' };
  };
  const runner = { run, stream, now: () => new Date('2026-03-14T03:12:40Z'), close: async () => {} };
  const host = createHost(runner, { ...FACTS, hostname: 'standin', ...facts }, { kind: 'local' });
  const config = async () => requireLoaded(await loadDhcp(host));
  const apply = (plan, options = {}) => applyPlan(host, plan, { stateFolder: join(root, 'state'), ...options });
  return {
    ...host,
    root,
    config,
    apply,
    /** Plans against the present state, and applies the plan. */
    change: async (planner, input?) => apply(planner(await config(), input)),
    tool: (...argv: string[]) => runTool(root, argv, () => ''),
    changes: () => calls.filter(({ changes }) => changes).map(({ argv }) => argv.join(' ')),
    calls,
  };
}

function answer(root: string, { argv, input = '' }) {
  const path = argv.at(-1);
  if (argv[0] === 'tee') {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    appendFileSync(join(root, path), input);
    return { stdout: input };
  }
  if (argv[0] === 'ls') {
    if (existsSync(join(root, path))) return { stdout: readdirSync(join(root, path)).join('\n') };
    return { exitCode: 2, stderr: `${path}: No such file or directory\n` };
  }
  if (argv[0] !== 'cat') return runTool(root, argv, () => input);
  const stdout = new Server(root).readFile(path);
  return stdout === undefined ? { exitCode: 2, stderr: `cat: cannot open ${path}\n` } : { stdout };
}
