import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type OpenHostOptions, openHost } from '../../src/open-host.js';
import { findProgram } from './find-program.js';
import { scratchFolder } from './scratch.js';
import { StandInHost } from './stand-in-host.js';

/** For `describeNeeding({ programs })`. Add `tcsh` when it is the login shell. */
export const SSHD_PROGRAMS = ['sshd', 'ssh', 'ssh-keygen', 'ps'];

export interface SshdOptions {
  /** What `--host` calls it. `NAME-anything` reaches it too, which makes a fleet of one server. */
  name?: string;
  standIn?: StandInHost;
  loginShell?: 'sh' | 'tcsh';
  /** Reads the scripts in place of /bin/sh, as it does on illumos and Solaris 11. */
  scriptShell?: 'ksh93';
  /** Lines for sshd_config, which win over the defaults. */
  settings?: string[];
}

// One listener for all, since Node warns when there are more than ten.
const runningServers = new Set<ChildProcess>();
process.once('exit', () => {
  for (const server of runningServers) server.kill();
});

/**
 * A private sshd on 127.0.0.1 with a stand-in host behind it, a banner, and a login script that talks.
 * End with `stop()`. Outside vitest, also call `removeScratchFolders()`.
 */
export class Sshd {
  readonly folder = scratchFolder();
  /** For `--ssh-config`. */
  readonly config = join(this.folder, 'ssh_config');
  /** For a solops process that should reach this server by its name. */
  readonly env = { SOLOPS_SSH_CONFIG: this.config };
  readonly name: string;
  readonly standIn: StandInHost;
  #server: ChildProcess | undefined;

  static async start(options: SshdOptions = {}) {
    const sshd = new Sshd(await freePort(), options);
    await sshd.listen();
    return sshd;
  }

  private constructor(
    readonly port: number,
    options: SshdOptions,
  ) {
    this.name = options.name ?? 'standin';
    this.standIn = options.standIn ?? new StandInHost();
    for (const key of ['host_key', 'user_key']) {
      execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', this.#path(key)]);
    }
    this.#writeServerFiles(options);
    this.#write('known_hosts', [`${this.name} ${readFileSync(this.#path('host_key.pub'), 'utf8')}`]);
    writeFileSync(this.config, configText([this.hostBlock()]));
  }

  /** This server's part of an ssh configuration. */
  hostBlock() {
    return [
      `Host ${this.name} ${this.name}-*`,
      'HostName 127.0.0.1',
      `Port ${this.port}`,
      `User ${userInfo().username}`,
      `HostKeyAlias ${this.name}`,
      `IdentityFile ${this.#path('user_key')}`,
      `UserKnownHostsFile ${this.#path('known_hosts')}`,
      'IdentitiesOnly yes',
      'IdentityAgent none',
      'ProxyCommand none',
    ].join('\n  ');
  }

  /** This host for code in the test's own process. */
  open(options: OpenHostOptions = {}) {
    return openHost({ kind: 'ssh', destination: this.name }, { sshConfig: this.config, ...options });
  }

  /** Starts the server again after `stop()`, on the same port. */
  async listen() {
    // Run as root, sshd wants the empty folder that its service would make at boot.
    if (process.getuid?.() === 0) mkdirSync('/run/sshd', { recursive: true, mode: 0o755 });
    const listening = () => this.log().split('Server listening').length;
    const before = listening();
    const args = ['-D', '-f', this.#path('sshd_config'), '-E', this.#path('sshd.log')];
    this.#server = spawn(findProgram('sshd') ?? 'sshd', args, { stdio: 'ignore' });
    runningServers.add(this.#server);
    while (listening() === before) {
      if (this.#server.exitCode !== null) throw new Error(`sshd did not start: ${this.log()}`);
      await sleep(20);
    }
  }

  log() {
    return existsSync(this.#path('sshd.log')) ? readFileSync(this.#path('sshd.log'), 'utf8') : '';
  }

  logins() {
    return this.log().split('Accepted publickey').length - 1;
  }

  /** Cuts every connection, as a network failure would. What runs behind them is not signalled. */
  dropConnections() {
    const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,comm='], { encoding: 'utf8' });
    const rows = table.split('\n').map((row) => row.trim().split(/\s+/));
    const servers = [String(this.#server?.pid)];
    for (const parent of servers) {
      for (const [pid = '', ppid, name] of rows) if (ppid === parent && name?.includes('sshd')) servers.push(pid);
    }
    for (const pid of servers.slice(1)) {
      try {
        process.kill(Number(pid), 'SIGKILL');
      } catch {
        // It ended with its parent.
      }
    }
  }

  async stop() {
    const server = this.#server;
    if (!server) return;
    this.dropConnections();
    runningServers.delete(server);
    this.#server = undefined;
    if (server.kill()) await once(server, 'exit');
  }

  #writeServerFiles({ loginShell = 'sh', scriptShell, settings = [] }: SshdOptions) {
    this.#write('banner', ['Authorised use only.']);
    this.#write('.tcshrc', ['echo "Welcome from .tcshrc"', 'echo -n "no newline"']);
    // The account's own shell only hands over, as sshd would have, to the one under test.
    const greeting = 'echo "You have mail."; echo "stty: not a terminal" >&2';
    const shell = scriptShell ? findProgram(scriptShell) : `${findProgram(loginShell)} -c "$SSH_ORIGINAL_COMMAND"`;
    const login = `PATH="$STAND_IN_PATH"; ${greeting}; exec ${shell}`;
    this.#write('sshd_config', [
      ...settings,
      `ListenAddress 127.0.0.1:${this.port}`,
      `HostKey ${this.#path('host_key')}`,
      `AuthorizedKeysFile ${this.#path('user_key.pub')}`,
      `Banner ${this.#path('banner')}`,
      `SetEnv "HOME=${this.folder}" "STAND_IN_PATH=${this.standIn.bin}:/usr/bin:/bin"`,
      `ForceCommand ${login}`,
      'PidFile none',
      'StrictModes no',
      'UsePAM no',
      'PasswordAuthentication no',
      'KbdInteractiveAuthentication no',
      'PermitUserRC no',
      'MaxSessions 10',
      'MaxStartups 200',
    ]);
  }

  #path(name: string) {
    return join(this.folder, name);
  }

  #write(name: string, lines: string[]) {
    writeFileSync(this.#path(name), `${lines.join('\n')}\n`);
  }
}

/** A host that accepts a connection and never speaks. End with `stop()`. */
export async function silentHost(name: string) {
  const server = createServer((socket) => socket.on('error', () => undefined).resume()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    port,
    hostBlock: () => `Host ${name}\n  HostName 127.0.0.1\n  Port ${port}\n  ProxyCommand none`,
    stop: () => new Promise((resolve) => server.close(resolve)),
  };
}

/** One configuration file for several servers. `before` is put first, so its settings win. */
export function sshConfigFor(hosts: { hostBlock(): string }[], before = '') {
  const text = configText([before, ...hosts.map((host) => host.hostBlock())]);
  return join(scratchFolder({ ssh_config: text }), 'ssh_config');
}

/** Any other name fails without touching the network. */
function configText(blocks: string[]) {
  return `${[...blocks, 'Host *\n  ProxyCommand false'].join('\n')}\n`;
}

async function freePort() {
  const { port, stop } = await silentHost('unused');
  await stop();
  return port;
}
