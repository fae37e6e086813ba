import { basename } from 'node:path/posix';
import { shown } from '../model/wording.js';
import type { ShellCommand } from './shell.js';

const INIT_SCRIPT = /\/(?:init|rc\w?)\.d\//;
const DAEMON_OPTION = /^--?(?:daemon|daemoni[sz]e|fork|background|detach)(?:=(?:yes|true|on|1))?$/i;
const FOREGROUND_OPTION = /foreground|no[-_]?(?:daemon|detach|fork)|dont-fork|daemon +off|^--?fg$/i;
const SWITCHED_OFF = /^(?:no|false|off|0)$/i;

/** These fork unless an option, or their configuration, says otherwise. */
const FORKING_PROGRAMS = ['nginx', 'httpd', 'apache2', 'apachectl', 'apache2ctl', 'daemonize'];
/** For these `start` runs the server in the foreground. */
const FOREGROUND_STARTERS = [
  'npm',
  'npx',
  'yarn',
  'pnpm',
  'bun',
  'deno',
  'next',
  'nuxt',
  'cockroach',
  'kc.sh',
  'foreman',
];

/** A script that was written for SMF knows its model, and can tell its methods apart by SMF_METHOD. */
export function isMethodScript(program: string): boolean {
  return program.includes('/svc/method/');
}

/** Why a command seems to fork a daemon and return, if it does. */
export function signOfDaemon({ words, operator }: ShellCommand): string | undefined {
  const [program = '', ...rest] = words;
  const name = basename(program);
  if (operator === '&') return 'it ends in `&`';
  if (rest.some((word) => FOREGROUND_OPTION.test(word))) return undefined;
  const option = rest.find((word, index) => DAEMON_OPTION.test(word) && !SWITCHED_OFF.test(rest[index + 1] ?? ''));
  if (option !== undefined) return `it has ${shown(option)}`;
  if (INIT_SCRIPT.test(program)) return 'it is an init script';
  if (FORKING_PROGRAMS.includes(name)) return `${shown(name)} does that by default`;
  // `-f` is the foreground for some control programs and a file for others. Before `start` it cannot be a file.
  const isInForeground =
    words.some((word) => FOREGROUND_STARTERS.includes(basename(word))) || /-\w?f start/.test(rest.join(' '));
  if (isMethodScript(program) || isInForeground) return undefined;
  const isControlCommand = rest.at(-1) === 'start' || (rest.includes('start') && /ctl$|^pm2$/.test(name));
  return isControlCommand ? 'it is given `start`' : undefined;
}
