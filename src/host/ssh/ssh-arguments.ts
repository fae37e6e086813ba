import { UsageError } from '../../text/errors.js';

export interface SshOptions {
  /** Read in place of ~/.ssh/config. The default is `$SOLOPS_SSH_CONFIG`. */
  sshConfig?: string;
  /** Whether ssh may ask on the terminal for a password or about a host key. Off by default, and when reconnecting. */
  mayPrompt?: boolean;
  /** How long connecting and logging in may take; with `mayPrompt`, only connecting. The default is 15 seconds. */
  connectTimeoutMs?: number;
  /** Gives up connecting. It has no effect once the host is open. */
  signal?: AbortSignal;
  /** Run only so many commands at a time, which saves channels. One that takes longer than this stops counting. */
  pace?: { atOnce: number; patienceMs: number };
}

export const DEFAULT_CONNECT_TIMEOUT_MS = 15_000;

// All that the login shell ever sees. It means the same to sh and csh; the rest goes to /bin/sh on standard input.
const REMOTE_COMMAND = 'exec /bin/sh';

// What a user's configuration may set up for interactive logins, and would break or be repeated here.
const NO_EXTRAS = ['ClearAllForwardings=yes', 'PermitLocalCommand=no', 'RemoteCommand=none', 'ControlPersist=no'];

/** ssh puts the destination into proxy commands, which a shell then reads. */
export function checkDestination(destination: string): void {
  if (/^[\p{L}\p{N}_.@:%+=/[\]\\-]+$/u.test(destination) && !/(?:^|@)(?:-|$)/.test(destination)) return;
  throw new UsageError(`"${destination}" is not a host that ssh can be given`, {
    help: 'Give HOST, USER@HOST, ssh://USER@HOST:PORT, or a name from your ssh configuration.',
  });
}

/** A destination without its user and port. */
export function hostPart(destination: string): string {
  const isUri = destination.startsWith('ssh://');
  const host = destination.replace(/^ssh:\/\//, '').replace(/^.*@/, '');
  return isUri ? host.replace(/:\d+\/?$/, '').replace(/^\[(.*)\]$/, '$1') : host;
}

/** For the client that logs in and shares its connection. */
export function masterArguments(destination: string, socket: string, options: SshOptions): string[] {
  const seconds = Math.ceil((options.connectTimeoutMs ?? DEFAULT_CONNECT_TIMEOUT_MS) / 1000);
  const settings = [
    'ControlMaster=yes',
    `ConnectTimeout=${seconds}`,
    'ServerAliveInterval=5',
    'ServerAliveCountMax=3',
    // At a quieter level ssh would not say why it failed.
    'LogLevel=INFO',
    ...(options.mayPrompt ? [] : ['BatchMode=yes']),
  ];
  return sshArguments(destination, socket, options, settings);
}

/** For a client that borrows the connection. Refused a channel, ssh would log in again; the false proxy stops that. */
export function channelArguments(destination: string, socket: string, options: SshOptions): string[] {
  const settings = ['ControlMaster=no', 'BatchMode=yes', 'ProxyCommand=false', 'LogLevel=ERROR'];
  return sshArguments(destination, socket, options, settings);
}

function sshArguments(destination: string, socket: string, options: SshOptions, settings: string[]): string[] {
  const config = options.sshConfig ?? process.env.SOLOPS_SSH_CONFIG;
  return [
    ...(config ? ['-F', config] : []),
    '-T',
    '-x',
    ...[`ControlPath=${socket}`, ...settings, ...NO_EXTRAS].flatMap((setting) => ['-o', setting]),
    '--',
    destination,
    REMOTE_COMMAND,
  ];
}
