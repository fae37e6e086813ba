import { randomBytes } from 'node:crypto';
import { posix } from 'node:path';
import { BOURNE_SETUP } from '../bourne.js';
import { shellQuote } from '../quote.js';
import { type Command, type Elevation, elevationPrefix } from '../runner.js';

// Well under any system's limit on arguments, where printf is not built into the shell.
const BYTES_PER_PRINTF = 16 * 1024;

/** Killing a change halfway is worse than letting it end, so one that loses its connection gets this long. */
const CHANGE_GRACE_SECONDS = 5;

/**
 * Sent once to each remote shell. A command runs as a background job while the shell goes on reading, so the shell
 * sees the end of its input when the channel or the connection goes, and clears up.
 *
 * sshd gives the shell a process group of its own, which is checked before that group is signalled. It is named as 0
 * and never as a negative number: a kill that is not built in can misread one as -1, which is every process.
 */
export function greetingScript(marker: string): string {
  return `${BOURNE_SETUP}
solops_job=; solops_folder=; solops_grace=
solops_end() { echo "${marker}$1"; echo "${marker}" >&2; }
solops_tidy() { if test -n "$solops_folder"; then rm -rf "$solops_folder"; fi; }
solops_stop() {
  trap '' 1 13 15
  exec </dev/null >/dev/null 2>&1
  if test -n "$solops_job"; then
    for solops_second in $solops_grace; do kill -0 $solops_job && sleep 1; done
    if test $$ -eq "\`ps -o pgid= -p $$ | tr -d ' '\`"; then
      kill -15 0; solops_tidy
      (sleep 1; kill -9 0) &
    else
      pkill -P $solops_job; kill -15 $solops_job; solops_tidy
    fi
  fi
}
trap solops_stop 0
trap exit 1 13 15
solops_end ready
`;
}

/** One compound command, so that a request cut short by a lost connection is a syntax error and runs nothing. */
export function commandScript(command: Command, elevate: Elevation | undefined): string {
  const { argv, attachment, input } = command;
  const folder = attachment ? `/tmp/solops.${randomBytes(9).toString('hex')}` : '';
  const path = attachment ? `${folder}/${posix.basename(attachment.name)}` : '';
  const [elevator, ...elevatorArgs] = elevationPrefix(command, elevate);
  const args = argv.slice(1).map((arg) => shellQuote(arg === attachment?.name ? path : arg));
  const grace = command.changes ? Array.from({ length: CHANGE_GRACE_SECONDS }, (_, second) => second) : [];

  const steps = [`solops_find ${shellQuote(argv[0] ?? '')} || { solops_end not-found; exit; }`];
  const words = ['"$solops_found"', ...args];
  if (elevator) {
    steps.push(
      'solops_program=$solops_found',
      `solops_find ${elevator} || { echo ${elevator} is not installed >&2; solops_end not-started; exit; }`,
    );
    words.splice(1, 0, ...elevatorArgs, '"$solops_program"');
  }
  if (attachment) {
    const write = `mkdir -m 700 ${folder} && ${printBytes(attachment.content)} >${shellQuote(path)}`;
    steps.push(`${write} || { solops_tidy; solops_end not-started; exit; }`);
  }
  steps.push(`${input ? `${printBytes(input)} 2>/dev/null | ` : ''}${words.join(' ')}`);
  return `{ solops_folder=${folder}; solops_grace='${grace.join(' ')}'; (
${steps.join('\n')}
solops_status=$?; solops_tidy; solops_end $solops_status
) </dev/null & solops_job=$!; }
`;
}

/** Sent after each answer: nothing is left to stop. */
export const JOB_DONE_SCRIPT = 'wait; solops_job=\n';

/** Sent to stop a job at once, even a change. */
export const STOP_SCRIPT = 'solops_grace=; exit\n';

/** A here-document would add a newline, and the old shell keeps one in a file that others can read. */
function printBytes(content: string | Uint8Array): string {
  const bytes = Buffer.from(content).toString('latin1');
  const octal = (byte: string) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
  const calls = [':'];
  for (let start = 0; start < bytes.length; start += BYTES_PER_PRINTF) {
    const format = bytes.slice(start, start + BYTES_PER_PRINTF).replace(/^-|['\\]|[^\n -~]/g, octal);
    calls.push(`printf '${format.replaceAll('%', '%%')}'`);
  }
  return `(${calls.join(' &&\n')})`;
}
