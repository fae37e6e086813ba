import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { findProgram } from './find-program.js';
import { scratchFolder } from './scratch.js';

/** For `describeNeeding`. */
export function dhcpNetworkNeeds(...servers: ('dhcpd' | 'kea-dhcp4')[]) {
  const programs = ['ip', 'unshare', 'nsenter', 'setpriv', 'mount', 'dhclient', ...servers];
  return { programs, root: true, namespaces: true };
}

export const SERVER_INTERFACE = 'server0';
const CLIENT_INTERFACE = 'client0';
const PATIENCE = { timeout: 60_000, interval: 10 };

export interface Client {
  mac: string;
  /** Option 61 as hex digits. Without it the client sends none. */
  clientId?: string;
  vendorClass?: string;
  /** The codes that it asks for; the mask and the router by default. With none, it sends no such list. */
  asksFor?: number[];
  /** An address that it had before, and asks to keep as after a reboot. */
  had?: string;
  /** How many seconds it waits for an answer about `had`, before it asks for any address. */
  waitsToKeep?: number;
  /** How long it tries. Make it short only where no lease is expected. */
  seconds?: number;
}

export interface ReceivedLease {
  address: string;
  /** Upper-case hex by option code. */
  options: Record<number, string>;
  nextServer?: string;
  serverName?: string;
  bootFile?: string;
  /** What the client sent and received, in order, such as `DHCPREQUEST` and `DHCPNAK`. */
  messages: string[];
}

/**
 * A link between two new network namespaces, one for a server and one for clients, which lasts until the running test
 * ends. `serverAddress` is like `10.0.0.5/24`. No interface of the machine is in either namespace.
 */
export async function dhcpNetwork(serverAddress: string) {
  const programs = new Programs();
  onTestFinished(() => programs.stopAll());
  const [server, client] = [await Namespace.create(programs), await Namespace.create(programs)];
  const peer = ['peer', 'name', CLIENT_INTERFACE, 'netns', String(client.pid)];
  server.ip('link', 'add', 'name', SERVER_INTERFACE, 'type', 'veth', ...peer);
  server.ip('address', 'add', serverAddress, 'dev', SERVER_INTERFACE);
  server.ip('link', 'set', SERVER_INTERFACE, 'up');
  client.ip('link', 'set', CLIENT_INTERFACE, 'up');
  // Kea passes over an interface that has no carrier yet.
  await vi.waitUntil(() => server.ip('link', 'show', SERVER_INTERFACE).includes('state UP'), PATIENCE);
  return new DhcpNetwork(server, client);
}

export class DhcpNetwork {
  readonly #server: Namespace;
  readonly #client: Namespace;

  constructor(server: Namespace, client: Namespace) {
    this.#server = server;
    this.#client = client;
  }

  /**
   * The words to put before a command, so that a stand-in such as svcadm can run a server of its own. The command gets
   * the server's network and a private set of process ids, so signal it through the same words. It starts in `/`, and
   * is killed with the network even if it has become a daemon.
   */
  get onServer() {
    return this.#server.prefix;
  }

  /** Resolves once dhcpd serves, and rejects with its log if it exits instead. A missing lease file is made. */
  startDhcpd({ config, leases }: { config: string; leases: string }) {
    writeFileSync(leases, '', { flag: 'a' });
    const args = ['-4', '-d', '--no-pid', '-cf', config, '-lf', leases, SERVER_INTERFACE];
    return this.#server.start([pathOf('dhcpd'), ...args]).printed('Server starting service');
  }

  /** As `startDhcpd`. Kea sees `dataFolder` as its own, so by default its leases are `kea-leases4.csv` in there. */
  startKea({ config, dataFolder }: { config: string; dataFolder: string }) {
    // The mount is in a namespace of Kea's own, and hides any leases of the machine.
    const script = 'mount -t tmpfs none /var/lib && ln -s "$1" /var/lib/kea && exec "$2" -c "$3"';
    const args = [dataFolder, pathOf('kea-dhcp4'), config];
    const env = { KEA_PIDFILE_DIR: scratchFolder(), KEA_LOCKFILE_DIR: 'none' };
    const command = [pathOf('unshare'), '--mount', 'sh', '-c', script, 'sh', ...args];
    return this.#server.start(command, env).printed('DHCP4_STARTED');
  }

  /**
   * Runs dhclient until it is bound, or gives undefined if it gets no lease. One client runs at a time. It never takes
   * up the address, so it answers no ping, and it does not release the lease.
   */
  async lease(client: Client): Promise<ReceivedLease | undefined> {
    const folder = scratchFolder({ conf: clientConfig(client), leases: formerLease(client) });
    const path = (name: string) => join(folder, name);
    writeFileSync(path('script'), CLIENT_SCRIPT, { mode: 0o755 });
    this.#client.ip('link', 'set', CLIENT_INTERFACE, 'address', client.mac);
    const files = ['-cf', path('conf'), '-lf', path('leases'), '-sf', path('script'), '--no-pid'];
    const dhclient = this.#client.start([pathOf('dhclient'), '-4', '-d', '-1', ...files, CLIENT_INTERFACE]);
    await vi.waitUntil(() => dhclient.log.includes('bound to') || !dhclient.isRunning, PATIENCE);
    await dhclient.stop();
    if (!existsSync(path('bound'))) {
      if (dhclient.log.includes('No DHCPOFFERS received')) return undefined;
      throw new Error(`dhclient failed:\n${dhclient.log}`);
    }
    const [address = '', nextServer] = readFileSync(path('bound'), 'utf8').trim().split(' ');
    const messages = dhclient.log.match(/^DHCP[A-Z]+/gm) ?? [];
    return { address, nextServer, ...readLastLease(readFileSync(path('leases'), 'latin1')), messages };
  }
}

/** Takes the place of dhclient-script, which would change resolv.conf and the host name. */
const CLIENT_SCRIPT = `#!/bin/sh
case $reason in
BOUND | REBOOT) echo "$new_ip_address $new_next_server" > "\${0%/*}/bound" ;;
TIMEOUT) exit 1 ;;
esac
`;

/** Every option is declared as plain bytes, so that dhclient records what arrived and not its reading of it. */
function clientConfig({ clientId, vendorClass, asksFor = [1, 3], waitsToKeep = 10, seconds = 40 }: Client) {
  const codes = Array.from({ length: 254 }, (_, index) => index + 1);
  return [
    ...codes.map((code) => `option raw-${code} code ${code} = array of unsigned integer 8;`),
    `request ${asksFor.map((code) => `raw-${code}`).join(', ')};`,
    ...(clientId ? [`send raw-61 ${Buffer.from(clientId, 'hex').join(', ')};`] : []),
    ...(vendorClass ? [`send raw-60 ${Buffer.from(vendorClass).join(', ')};`] : []),
    `timeout ${seconds}; reboot ${waitsToKeep}; initial-interval 2; backoff-cutoff 2;`,
    '',
  ].join('\n');
}

function formerLease({ had }: Client) {
  if (!had) return '';
  const times = ['renew', 'rebind', 'expire'].map((name) => `${name} never;`).join(' ');
  return `lease { interface "${CLIENT_INTERFACE}"; fixed-address ${had}; ${times} }\n`;
}

function readLastLease(file: string) {
  const lease = file.slice(file.lastIndexOf('lease {\n'));
  const options: Record<number, string> = {};
  for (const [, code, bytes = ''] of lease.matchAll(/^ {2}option raw-(\d+) ?(.*);$/gm)) {
    const data = Buffer.from((bytes.match(/\d+/g) ?? []).map(Number));
    options[Number(code)] = data.toString('hex').toUpperCase();
  }
  const field = (name: string) => {
    const [, text] = new RegExp(`^ {2}${name} "(.*)";$`, 'm').exec(lease) ?? [];
    return text === undefined ? undefined : withoutEscapes(text);
  };
  return { options, serverName: field('server-name'), bootFile: field('filename') };
}

function withoutEscapes(text: string) {
  const bytes = text.replace(/\\([0-7]{3}|.)/g, (_, escaped: string) =>
    escaped.length === 3 ? String.fromCharCode(Number.parseInt(escaped, 8)) : escaped,
  );
  return Buffer.from(bytes, 'latin1').toString();
}

/** Namespaces without a name, so there is nothing to remove: they end with the process that keeps them. */
class Namespace {
  static async create(programs: Programs) {
    // The keeper ends when its input closes, as it does however this process ends. The shell reaps orphans.
    const unshare = [pathOf('unshare'), '--net', '--pid', '--mount-proc', '--kill-child'];
    const keeper = await programs.start([...unshare, 'sh', '-c', 'echo ready; cat; exit']).printed('ready');
    return new Namespace(keeper.pid, programs);
  }

  private constructor(
    readonly pid: number,
    readonly programs: Programs,
  ) {}

  get prefix() {
    const spaces = `/proc/${this.pid}/ns`;
    return [pathOf('nsenter'), `--net=${spaces}/net`, `--mount=${spaces}/mnt`, `--pid=${spaces}/pid_for_children`];
  }

  ip(...args: string[]) {
    return execFileSync(pathOf('nsenter'), [this.#network, pathOf('ip'), ...args], { encoding: 'utf8' });
  }

  start(command: string[], env: Record<string, string> = {}) {
    return this.programs.start([pathOf('nsenter'), this.#network, ...command], env);
  }

  get #network() {
    return `--net=/proc/${this.pid}/ns/net`;
  }
}

class Programs {
  readonly #started: RunningProgram[] = [];

  start(command: string[], env: Record<string, string> = {}) {
    const program = new RunningProgram(command, env);
    this.#started.push(program);
    return program;
  }

  async stopAll() {
    for (const program of this.#started.splice(0).reverse()) await program.stop('SIGKILL');
  }
}

export class RunningProgram {
  /** Both of its outputs. */
  log = '';
  isRunning = true;
  readonly #child: ChildProcess;

  constructor(command: string[], env: Record<string, string>) {
    // The kernel kills it if this process dies without cleaning up.
    this.#child = spawn(pathOf('setpriv'), ['--pdeathsig', 'KILL', ...command], { env: { ...process.env, ...env } });
    const record = (text: unknown) => {
      this.log += String(text);
    };
    this.#child.stdout?.on('data', record);
    this.#child.stderr?.on('data', record);
    this.#child.on('error', record).on('close', () => {
      this.isRunning = false;
    });
  }

  get pid() {
    if (this.#child.pid === undefined) throw new Error(`${this.#child.spawnargs.join(' ')} did not start`);
    return this.#child.pid;
  }

  /** Waits for a text in its log. */
  async printed(text: string) {
    await vi.waitUntil(() => this.log.includes(text) || !this.isRunning, PATIENCE);
    if (!this.log.includes(text)) throw new Error(`${this.#child.spawnargs.join(' ')} exited:\n${this.log}`);
    return this;
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.#child.kill(signal);
    await vi.waitUntil(() => !this.isRunning, PATIENCE);
  }
}

function pathOf(program: string) {
  return findProgram(program) ?? program;
}
