import { setImmediate as pendingInput, setTimeout as sleep } from 'node:timers/promises';
import { type Host, isRecorded } from '../host/host.js';
import { showCommand } from '../host/quote.js';
import { type Command, DEFAULT_TIMEOUT_MS, succeeded } from '../host/runner.js';
import { explainFailure, type Unavailable } from '../host/source.js';
import { InputError, SolopsError } from '../text/errors.js';
import { formatDuration } from '../text/format.js';
import type { ParseWarning } from '../text/lines.js';
import { iostatCommand, POOL_COMMANDS, ZFS_PROFILE } from './commands.js';
import { NO_POOLS } from './parse/cells.js';
import { IostatParser } from './parse/iostat.js';
import type { IostatRow } from './parse/iostat-row.js';
import type { IostatSample } from './parse/iostat-samples.js';

export interface LiveSample {
  /** True of the first sample, which is an average since boot. Keep it out of graphs. */
  sinceBoot: boolean;
  /** When it arrived, by the host's runner. */
  receivedAt: Date;
  pools: IostatRow[];
}

export interface WatchIostatOptions {
  /** Whole seconds, which is all that older releases take. A recording can be paced at any rate. */
  intervalSeconds: number;
  /** The default is every pool. */
  pools?: readonly string[];
  /** How many samples, the first included. The default is no end. */
  count?: number;
  signal?: AbortSignal;
  onSample(sample: LiveSample): void;
  onWarning?(warning: ParseWarning): void;
  /** How late a sample may be before zpool is taken to have hung. */
  graceMs?: number;
}

/** Why a watch ended: its count or its recording ran out, it was told to, there is nothing to watch, or a failure. */
export type WatchEnding = { status: 'finished' | 'stopped' | 'no-pools' } | Unavailable;

export const MAX_INTERVAL_SECONDS = 86_400;
// A lost connection can leave a remote zpool running, so each run is given a count that ends it in about this time.
const SECONDS_PER_RUN = 60;
const SETTLE_MS = 200;

/** Hands over each sample of `zpool iostat -v` as it arrives, and resolves with why it ended. */
export async function watchIostat(host: Host, options: WatchIostatOptions): Promise<WatchEnding> {
  const { intervalSeconds, pools = [], count = Number.POSITIVE_INFINITY, signal } = options;
  const isUsable = Number.isInteger(intervalSeconds) || isRecorded(host);
  if (!isUsable || !(intervalSeconds > 0 && intervalSeconds <= MAX_INTERVAL_SECONDS)) {
    throw new SolopsError(`the interval must be a whole number of seconds, from 1 to ${MAX_INTERVAL_SECONDS}`);
  }
  let delivered = 0;
  const deliver = (sample: IostatSample, indexInRun: number) => {
    // Every run opens with the average since boot, which is news only once.
    if ((indexInRun === 0 && delivered > 0) || delivered >= count || signal?.aborted) return;
    delivered += 1;
    options.onSample({ sinceBoot: indexInRun === 0, receivedAt: host.runner.now(), pools: sample.pools });
  };
  while (delivered < count && !signal?.aborted) {
    const before = delivered;
    const wanted = count - delivered + (delivered > 0 ? 1 : 0);
    const runLength = Math.min(wanted, Math.ceil(SECONDS_PER_RUN / intervalSeconds) + 1);
    const ending = isRecorded(host)
      ? await playRecording(host, options, wanted, deliver)
      : await streamRun(host, iostatCommand(pools, intervalSeconds, runLength), options, deliver);
    if (signal?.aborted) break;
    if (ending) return ending;
    if (delivered === before)
      return { status: 'failed', message: '`zpool iostat` keeps ending after its first sample' };
  }
  return { status: signal?.aborted ? 'stopped' : 'finished' };
}

type Deliver = (sample: IostatSample, indexInRun: number) => void;

/** One run of zpool. It returns nothing when another may follow. */
async function streamRun(host: Host, command: Command, options: WatchIostatOptions, deliver: Deliver) {
  const parser = new IostatParser();
  const stop = new AbortController();
  const patienceMs = options.intervalSeconds * 1000 + (options.graceMs ?? DEFAULT_TIMEOUT_MS);
  let seen = 0;
  let warned = 0;
  let chunks = 0;
  let thrown: unknown;
  const take = (read: () => IostatSample[]) => {
    if (stop.signal.aborted) return;
    try {
      for (const sample of read()) deliver(sample, seen++);
      for (const warning of parser.warnings.slice(warned)) options.onWarning?.(warning);
      warned = parser.warnings.length;
    } catch (error) {
      thrown = error;
      stop.abort();
    }
  };
  const silence = setTimeout(async () => {
    // After Ctrl-Z or behind a pager it is we who were silent, and the output is waiting to be read.
    const chunksBefore = chunks;
    await pendingInput();
    // As a timeout, it also holds back later zpool commands for as long as this one is stuck.
    if (chunks === chunksBefore) stop.abort(new DOMException('no output', 'TimeoutError'));
  }, patienceMs);
  const pause = setTimeout(() => take(() => parser.settle()), SETTLE_MS);
  const onOutput = (text: string) => {
    chunks += 1;
    silence.refresh();
    pause.refresh();
    take(() => parser.push(text));
  };
  const signal = options.signal ? AbortSignal.any([options.signal, stop.signal]) : stop.signal;
  const result = await host.runner.stream(command, onOutput, { signal }).finally(() => {
    clearTimeout(silence);
    clearTimeout(pause);
  });
  if (chunks > 0) take(() => (succeeded(result) ? parser.end() : parser.settle()));

  const shown = `\`${showCommand(command)}\``;
  if (thrown instanceof InputError) return ended('failed', `cannot understand ${shown}: ${thrown.message}`);
  if (thrown) throw thrown;
  if (seen === 0 && warned > 0) return ended('failed', `${shown} printed no sample that could be understood`);
  if (seen === 0 && (result.stderr.includes(NO_POOLS) || succeeded(result))) return { status: 'no-pools' } as const;
  if (stop.signal.aborted) return ended('timed-out', `${shown} has printed nothing for ${formatDuration(patienceMs)}`);
  return succeeded(result) ? undefined : explainFailure(host, result, ZFS_PROFILE);
}

/** Paces out the samples of the one recorded command. Only the demo goes round again. */
async function playRecording(host: Host, options: WatchIostatOptions, wanted: number, deliver: Deliver) {
  const { intervalSeconds, pools = [], signal } = options;
  const samples: IostatSample[] = [];
  const ending = await streamRun(host, POOL_COMMANDS.iostat, options, (sample) => samples.push(sample));
  if (ending) return ending;
  const unknown = pools.find((name) => !samples[0]?.pools.some((pool) => pool.name === name));
  if (unknown !== undefined) return ended('failed', `the recording has no pool "${unknown}"`);
  for (const [index, sample] of samples.slice(0, wanted).entries()) {
    if (index > 0) await sleep(intervalSeconds * 1000, undefined, { signal }).catch(() => undefined);
    deliver({ pools: sample.pools.filter(({ name }) => pools.length === 0 || pools.includes(name)) }, index);
  }
  return host.kind === 'demo' ? undefined : ({ status: 'finished' } as const);
}

function ended(status: Unavailable['status'], message: string): WatchEnding {
  return { status, message };
}
