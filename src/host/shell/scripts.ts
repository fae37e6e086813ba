// Solaris 10's Bourne shell must understand everything in this file.
import { posix } from 'node:path';
import { BOURNE_SETUP } from '../bourne.js';
import { shellQuote } from '../quote.js';
import { type Command, type Elevation, elevationPrefix } from '../runner.js';

// Well under any system's limit on arguments, where printf is not built into the shell.
const BYTES_PER_PRINTF = 16 * 1024;

/** Starts the lines that end an answer. No output can hold it by chance. */
export function newMarker(): string {
  return `@@solops-${randomHex(12)}:`;
}

/** A path for a private folder on the host. */
export function newFolderName(): string {
  return `/tmp/solops.${randomHex(9)}`;
}

/** The global is loaded on first use, while importing node:crypto would slow every start. */
function randomHex(bytes: number): string {
  return Buffer.from(crypto.getRandomValues(new Uint8Array(bytes))).toString('hex');
}

/** Sent first to every shell. `solops_end WORD` ends an answer, on both outputs. */
export function setupScript(marker: string): string {
  return `${BOURNE_SETUP}
solops_end() { echo "${marker}$1"; echo "${marker}" >&2; }
solops_tidy() { if test -n "$solops_folder"; then rm -rf "$solops_folder"; fi; }
`;
}

/**
 * Makes a shell stop its background jobs when it ends, if `solops_job` is set.
 *
 * sshd gives the shell a process group of its own, which is checked before that group is signalled. It is named as 0
 * and never as a negative number: a kill that is not built in can misread one as -1, which is every process.
 */
export const STOP_JOB_SCRIPT = `solops_job=
solops_stop() {
  trap '' 1 13 15
  exec </dev/null >/dev/null 2>&1
  if test -n "$solops_job"; then
    if test $$ -eq "\`ps -o pgid= -p $$ | tr -d ' '\`"; then
      (sleep 1; kill -9 0) &
      kill -15 0; solops_tidy
    else
      for solops_job in \`pgrep -P $$\`; do pkill -P $solops_job; kill -15 $solops_job; done
      solops_tidy
    fi
  fi
}
trap solops_stop 0
trap exit 1 13 15
`;

/**
 * Prepares a shell for reads. A read runs as a background job while the shell goes on reading, so the shell sees the
 * end of its input when the channel or the connection goes, and stops the job.
 */
export const GREETING_SCRIPT = `${STOP_JOB_SCRIPT}solops_end ready\n`;

/** Sent after the answer to a read, so that the shell has no job to stop. */
export const JOB_DONE_SCRIPT = 'wait; solops_job=\n';

/** One compound command, so that a request cut short by a lost connection is a syntax error and runs nothing. */
export function readScript(command: Command, elevate: Elevation | undefined): string {
  return `{ ${subshell(command, elevate, [])} </dev/null & solops_job=$!; }\n`;
}

// Copies output for as long as it has a reader, and then discards it, so that the writer never gets SIGPIPE.
const RELAY = `(trap '' 13; /bin/cat -u; /bin/cat >/dev/null)`;

/**
 * A change is the last thing that its shell does, and needs nothing more from solops once it has started. It is one
 * compound command that includes the input and the attachment, so it runs whole or not at all. It runs in the
 * foreground, where the end of the shell's input cannot stop it. While it runs, `ps` shows the label.
 */
export function changeScript(command: Command, elevate: Elevation | undefined, label: string): string {
  // ksh93 reports a signal as its number plus 256, which an exit status cannot hold.
  const runAndExit = '"$@"; status=$?; test $status -le 256 || status=`expr $status - 128`; exit $status';
  // The label comes first, because Solaris shows only 80 characters of a command line.
  const wrapper = ['/bin/sh', '-c', shellQuote(`: ${label}; ${runAndExit}`), 'sh'];
  return `{ solops_job=; trap '' 1
( { ${subshell(command, elevate, wrapper)}; } 2>&1 >&3 3>&- | ${RELAY} >&2 2>/dev/null ) </dev/null 3>&1 |
${RELAY} 2>/dev/null
exit; }
`;
}

export function subshell(command: Command, elevate: Elevation | undefined, wrapper: string[]): string {
  const { folder, script } = commandScript(command, elevate, wrapper);
  return `solops_folder=${folder}; (\n${script}\n)`;
}

/**
 * Finds the program, writes its attachment, runs it, removes the attachment and marks the end. It may exit, and needs
 * `solops_folder` to be set to the folder.
 */
export function commandScript(command: Command, elevate: Elevation | undefined, wrapper: string[]) {
  const { argv, attachment, input } = command;
  const folder = attachment ? newFolderName() : '';
  const path = attachment ? `${folder}/${posix.basename(attachment.name)}` : '';
  const [elevator, ...elevatorArgs] = elevationPrefix(command, elevate);
  const args = argv.slice(1).map((arg) => shellQuote(arg === attachment?.name ? path : arg));

  const steps = [`solops_find ${shellQuote(argv[0] ?? '')} || { solops_end not-found; exit; }`];
  const words = [...wrapper, '"$solops_found"'];
  if (elevator) {
    steps.push(
      'solops_program=$solops_found',
      `solops_find ${elevator} || { echo ${elevator} is not installed >&2; solops_end not-started; exit; }`,
    );
    words.push(...elevatorArgs, '"$solops_program"');
  }
  if (attachment) {
    const write = `mkdir -m 700 ${folder} && ${printBytes(attachment.content)} >${shellQuote(path)}`;
    steps.push(`${write} || { solops_tidy; solops_end not-started; exit; }`);
  }
  steps.push(`${input ? `${printBytes(input)} 2>/dev/null | ` : ''}${[...words, ...args].join(' ')}`);
  steps.push('solops_status=$?; solops_tidy; solops_end $solops_status');
  return { folder, script: steps.join('\n') };
}

/** A here-document would add a newline, and the old shell keeps one in a file that others can read. */
export function printBytes(content: string | Uint8Array): string {
  const bytes = Buffer.from(content).toString('latin1');
  const octal = (byte: string) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
  const calls = [':'];
  for (let start = 0; start < bytes.length; start += BYTES_PER_PRINTF) {
    const format = bytes.slice(start, start + BYTES_PER_PRINTF).replace(/^-|['\\]|[^\n -~]/g, octal);
    calls.push(`printf '${format.replaceAll('%', '%%')}'`);
  }
  return `{ ${calls.join(' &&\n')}; }`;
}
