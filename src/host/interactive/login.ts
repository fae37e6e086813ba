import { delimiter, isAbsolute } from 'node:path';
import { SolopsError } from '../../text/errors.js';
import { printable } from '../../text/printable.js';
import { type Host, isRecorded, READ_ONLY_REFUSAL } from '../host.js';
import { shellQuote } from '../quote.js';
import { SUDO_FOLDERS, SYSTEM_FOLDERS } from '../runner.js';
import { checkZoneName } from '../zone/zone-name.js';
import { type ForegroundProgram, runInForeground } from './foreground.js';
import type { TerminalLoan } from './loan.js';

const EXTRA_PATH = [...SYSTEM_FOLDERS, ...SUDO_FOLDERS].join(':');
const RUN_ARGUMENTS = 'exec "$@"';

/** Opens an interactive shell on a host, or in a zone. Returns what went wrong, if anything did. */
export function logIn(host: Host, loan: TerminalLoan): Promise<string | undefined> {
  const program = loginProgram(host, loan);
  process.stderr.write(`solops: this is a shell on ${printable(host.name)}. Exit it to return to the dashboard.\n`);
  return runInForeground(program, loan);
}

export function loginProgram(host: Host, loan: Pick<TerminalLoan, 'hasRunningChange'>): ForegroundProgram {
  if (host.readOnly) throw new SolopsError(READ_ONLY_REFUSAL);
  if (isRecorded(host)) throw new SolopsError(`${host.name} is recorded, so there is nothing to log in to`);
  const { origin, runner } = host.globalZone ?? host;
  // The user is there to answer, so sudo may ask for a password.
  const zlogin = host.zone && [...(host.elevate ? [host.elevate] : []), 'zlogin', checkZoneName(host.zone)];
  const name = `The shell on ${host.name}`;
  if (origin?.kind === 'ssh') {
    const config = origin.sshConfig ?? process.env.SOLOPS_SSH_CONFIG;
    // On a shared connection it is the master that reads the terminal, so its job must stay in the foreground. A Ctrl-C
    // before the login is complete would then end it, and so a running change keeps the connection to itself.
    const socket = loan.hasRunningChange() ? undefined : runner.controlPath?.();
    const options = [...(config ? ['-F', config] : []), '-t', ...sshSettings(socket)];
    const command = zlogin ? [remoteCommand(zlogin)] : [];
    const args = ['ssh', ...options, '--', origin.destination, ...command];
    return { name, line: RUN_ARGUMENTS, args, sharesJob: socket !== undefined };
  }
  if (!zlogin) return { name, line: RUN_ARGUMENTS, args: [process.env.SHELL || '/bin/sh'] };
  // A relative entry would let the current folder supply a program that root then runs.
  const folders = (process.env.PATH ?? '').split(delimiter).filter(isAbsolute);
  return { name, line: RUN_ARGUMENTS, args: zlogin, env: { PATH: [...folders, EXTRA_PATH].join(delimiter) } };
}

/** If the open connection has no channel to spare, or has just been lost, ssh logs in by itself. */
function sshSettings(socket: string | undefined): string[] {
  const sharing = socket ? [`ControlPath=${socket}`, 'ControlMaster=no'] : [];
  return [...sharing, 'RemoteCommand=none'].flatMap((setting) => ['-o', setting]);
}

/** The login shell may be csh, and an ordinary user's PATH lacks /usr/sbin. */
function remoteCommand(words: string[]): string {
  return `exec /bin/sh -c ${shellQuote(`PATH=$PATH:${EXTRA_PATH}; export PATH; exec ${words.join(' ')}`)}`;
}
