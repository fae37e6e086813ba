import { BOURNE_SETUP } from '../bourne.js';
import { type Host, isRecorded } from '../host.js';
import { shellQuote } from '../quote.js';
import { type Command, type CommandResult, elevationPrefix, type RunOptions, resultWithoutOutput } from '../runner.js';
import { endingOf } from '../shell/ending.js';
import { MarkedStream } from '../shell/marked-stream.js';
import { newMarker, printBytes } from '../shell/scripts.js';

const SCRIPT_NAME = 'zones.sh';
const MOST_IN_A_BATCH = 50;
const GATHERING_MS = 10;
// Each answer waits in a file under /tmp, which is memory. This is 2 MB, in the blocks that ulimit counts.
const MOST_BLOCKS = 4096;

interface Request {
  command: Command;
  options: RunOptions;
  onOutput(text: string): void;
  resolve(result: CommandResult | Promise<CommandResult>): void;
}

/**
 * The same host, but short reads of zones that are asked for together are started by one shell. An ssh connection has
 * only a few channels, so a handful of zones that hang would otherwise hold up all the others. Locally, a shell starts
 * a process much faster than Node does. The reads must have the same deadline.
 */
export function batchingZlogins(host: Host): Host {
  // A local sudo must stay in our terminal's session for its cached credentials, and the shell does not.
  if (isRecorded(host) || (host.kind === 'local' && host.elevate === 'sudo')) return host;
  const waiting: Request[] = [];
  const flush = () => {
    while (waiting.length > 0) void runBatch(host, waiting.splice(0, MOST_IN_A_BATCH));
  };
  const stream = (command: Command, onOutput: Request['onOutput'], options: RunOptions = {}) => {
    if (!command.carries || command.changes) return host.runner.stream(command, onOutput, options);
    if (waiting.length === 0) setTimeout(flush, GATHERING_MS);
    return new Promise<CommandResult>((resolve) => waiting.push({ command, options, onOutput, resolve }));
  };
  return { ...host, runner: { ...host.runner, stream } };
}

async function runBatch(host: Host, requests: Request[]): Promise<void> {
  const askAlone = ({ command, onOutput, options }: Request) => host.runner.stream(command, onOutput, options);
  const [first] = requests;
  if (first && requests.length === 1) return first.resolve(askAlone(first));
  const marker = newMarker();
  const unanswered = new Map(requests.entries());
  let text = '';
  let stdout = '';
  const takeMark = (word: string) => {
    const [index, status] = word.split(' ');
    const request = status === undefined ? undefined : unanswered.get(Number(index));
    if (request) {
      const { ending, exitCode } = endingOf(status ?? '');
      unanswered.delete(Number(index));
      request.onOutput(stdout);
      request.resolve({ argv: request.command.argv, ending, exitCode, stdout: '', stderr: text });
    }
    [stdout, text] = [text, ''];
  };
  const addText = (more: string) => {
    text += more;
  };
  const answers = new MarkedStream(marker, addText, takeMark);
  const batch: Command = {
    argv: ['/bin/sh', SCRIPT_NAME],
    attachment: { name: SCRIPT_NAME, content: batchScript(host, requests, marker) },
    timeoutMs: first?.command.timeoutMs,
    carries: { zone: requests.map(({ command }) => command.carries?.zone).join(), argv: [] },
  };
  const signal = onceAllHaveGivenUp(unanswered);
  const { ending, stderr } = await host.runner.stream(batch, (chunk) => answers.push(chunk), { signal });
  // If the script could not do its work, as when /tmp is full, each zone is asked on its own.
  const isWorthRetrying = ending === 'exited' || ending === 'not-started';
  for (const request of unanswered.values()) {
    request.resolve(isWorthRetrying ? askAlone(request) : resultWithoutOutput(request.command, ending, stderr));
  }
}

/** Fires when nobody waits for any of the answers that are still to come. */
function onceAllHaveGivenUp(unanswered: Map<number, Request>): AbortSignal {
  const all = new AbortController();
  const signals = () => [...unanswered.values()].map(({ options }) => options.signal);
  const look = () => {
    const waiting = signals();
    if (waiting.length > 0 && waiting.every((signal) => signal?.aborted)) all.abort(waiting[0]?.reason);
  };
  for (const signal of signals()) signal?.addEventListener('abort', look);
  look();
  return all.signal;
}

/**
 * Starts every zlogin at once, and prints each one's output, errors and status as soon as it has ended. The limit on
 * file size is set only for what copies the output: zlogin would pass it on to su, which appends to a log in the zone.
 */
function batchScript({ elevate }: Host, requests: Request[], marker: string): string {
  const prefix = elevationPrefix({ argv: [], privileged: true }, elevate);
  const jobs = requests.map(({ command: { argv, input = '' } }, index) => {
    return `${printBytes(input)} | solops_ask ${index} ${argv.slice(1).map(shellQuote).join(' ')} &`;
  });
  return `${BOURNE_SETUP}
${[...prefix.slice(0, 1), 'zlogin'].map((program) => `solops_find ${program} || exit`).join('\n')}
solops_files=$0
echo "${marker}" >"$solops_files.mark" || exit
solops_limit() { ulimit -c 0; ulimit -f ${MOST_BLOCKS}; }
solops_ask() {
  solops_index=$1; solops_job=$solops_files.$1; shift
  ( { ${[...prefix, '"$solops_found"'].join(' ')} "$@" 2>&1 >&3 3>&-; echo $? >"$solops_job.status"; } |
    (solops_limit; while read solops_line; do printf '%s\\n' "$solops_line"; done) >"$solops_job.err" ) 3>&1 |
    (solops_limit; exec /bin/cat) >"$solops_job.out"
  echo $solops_index
}
{
${jobs.join('\n')}
wait
} 2>/dev/null | while read solops_index; do
  solops_job=$solops_files.$solops_index
  read solops_status <"$solops_job.status" || continue
  /bin/cat "$solops_job.out" "$solops_files.mark" "$solops_job.err"; echo "${marker}$solops_index $solops_status"
  : >"$solops_job.out"
done
`;
}
