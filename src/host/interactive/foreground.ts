import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { createInterface } from 'node:readline';
import type { Duplex } from 'node:stream';
import { isatty } from 'node:tty';
import { atExit } from '../at-exit.js';
import { shellQuote } from '../quote.js';
import type { TerminalLoan } from './loan.js';

export interface ForegroundProgram {
  /** What a message calls it. */
  name: string;
  /** A line for /bin/sh, as $EDITOR and $PAGER are by custom. Anything from a host goes in `args`, which is "$@". */
  line: string;
  args: readonly string[];
  env?: Record<string, string>;
  /** Run it in this process's own job, whose other processes then share its Ctrl-C. */
  sharesJob?: boolean;
}

/*
 * Node cannot make a child the terminal's foreground job, so an interactive shell does it. Ctrl-C then reaches only
 * that job, and not the ssh connection or a running change. If the job is killed, the shell takes the terminal back
 * and restores its settings. It reports on descriptor 3, and recurs since bash leaves a loop when a job stops.
 */
const JOB_CONTROL = `modes=$(stty -g)
trap : INT QUIT
report() {
  if kill -0 %1 2>/dev/null; then
    echo stopped >&3; read go_on <&3; fg %1 >/dev/null; report $?
  else
    stty "$modes"; echo "ended $1" >&3
  fi
}
/bin/sh -c "$@"
report $?`;

// The interactive shell must read no start-up file, leave the user's history alone, and wait for as long as it takes.
const QUIET_SHELL = { ENV: '/./dev/null', HISTFILE: '', TMOUT: '0' };
const TERMINAL_SIGNALS = ['SIGINT', 'SIGQUIT'] as const;
const CANNOT_RUN = 126;
const NOT_FOUND = 127;
// A shell gives a signal's number plus 128, or in ksh93 plus 256.
const SIGNAL_BASE = 128;

/** Runs a program on the terminal. Returns what went wrong, as a sentence without its full stop, if anything did. */
export async function runInForeground(program: ForegroundProgram, loan: TerminalLoan): Promise<string | undefined> {
  if (!isatty(0)) return `${program.name} needs a terminal`;
  const flags = program.sharesJob ? ['-c'] : ['-i', '-c'];
  const shell = spawn('/bin/sh', [...flags, JOB_CONTROL, 'sh', jobScript(program), 'sh', ...program.args], {
    stdio: ['inherit', 'inherit', 'inherit', 'pipe'],
    env: { ...process.env, ...program.env, ...QUIET_SHELL },
  });
  const reports = (shell.stdio[3] as Duplex).on('error', () => undefined);
  const job: { pid?: number; status?: number } = {};
  // Ctrl-Z suspends solops along with the program, unless that would hold up a change.
  const resume = async () => {
    if (!loan.hasRunningChange()) await loan.suspend();
    reports.write('\n');
  };
  createInterface({ input: reports }).on('line', (report) => {
    const [word, number] = report.split(' ');
    if (word === 'started') job.pid = Number(number);
    if (word === 'ended') job.status = Number(number);
    if (word === 'stopped') void resume();
  });
  const removeExitHook = atExit(() => {
    // The shell goes first, or it would take the terminal from whoever has it next.
    shell.kill('SIGKILL');
    if (job.pid && job.status === undefined) process.kill(program.sharesJob ? job.pid : -job.pid, 'SIGHUP');
  });
  // Just before the job starts and just after it ends, the terminal's signals come to this process.
  const ignore = () => undefined;
  for (const signal of TERMINAL_SIGNALS) process.on(signal, ignore);
  try {
    await once(shell, 'close');
    return failureOf(program.name, job.status);
  } finally {
    removeExitHook();
    for (const signal of TERMINAL_SIGNALS) process.off(signal, ignore);
  }
}

/** The trap keeps this shell waiting for a program, such as less, that lives through Ctrl-C. */
function jobScript({ line }: ForegroundProgram): string {
  const restoreVariables = Object.keys(QUIET_SHELL).map((name) => {
    const value = process.env[name];
    return value === undefined ? `unset ${name}` : `export ${name}=${shellQuote(value)}`;
  });
  return ['echo "started $$" >&3', 'exec 3>&-', 'trap : INT QUIT', ...restoreVariables, line].join('\n');
}

function failureOf(name: string, status: number | undefined): string | undefined {
  if (status === 0) return undefined;
  if (status === undefined) return `${name} was cut short`;
  if (status === NOT_FOUND) return `${name} was not found, or a command that it ran was not`;
  if (status === CANNOT_RUN) return `${name} cannot be run`;
  const signal = Object.entries(constants.signals).find(([, number]) => number === status % SIGNAL_BASE)?.[0];
  return status > SIGNAL_BASE && signal ? `${name} was ended by ${signal}` : `${name} ended with status ${status}`;
}
