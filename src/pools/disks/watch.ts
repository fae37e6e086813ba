import { setTimeout as sleep } from 'node:timers/promises';
import { type Host, isRecorded } from '../../host/host.js';
import { showCommand } from '../../host/quote.js';
import { type Command, DEFAULT_TIMEOUT_MS, succeeded } from '../../host/runner.js';
import { explainFailure, query, type Unavailable } from '../../host/source.js';
import { lineSplitter } from '../../text/line-splitter.js';
import type { ParseWarning } from '../../text/lines.js';
import { DISK_COMMANDS, loadCommand } from './commands.js';
import { LoadReader, type LoadSample, parseIostatExtended } from './parse/iostat-extended.js';

export interface WatchDisksOptions {
  /** Whole seconds. */
  intervalSeconds: number;
  /** How many samples, the first included. The default is no end. */
  count?: number;
  signal?: AbortSignal;
  onSample(sample: LoadSample): void;
  onWarning?(warning: ParseWarning): void;
}

// A lost connection can leave a remote iostat running, so each run is given a count that ends it in about this time.
const SECONDS_PER_RUN = 60;
// Nothing marks the end of a sample, but iostat writes each at once.
const SETTLE_MS = 250;

/** Hands over each sample of `iostat -xn` as it arrives. Resolves with the failure that ended it, if one did. */
export async function watchDisks(host: Host, options: WatchDisksOptions): Promise<Unavailable | undefined> {
  const { intervalSeconds, count = Number.POSITIVE_INFINITY, signal } = options;
  let delivered = 0;
  while (delivered < count && !signal?.aborted) {
    const before = delivered;
    let seen = 0;
    const onSample = (sample: LoadSample) => {
      seen += 1;
      // Every run opens with the average since boot, which is news only once.
      if ((seen === 1 && before > 0) || delivered >= count || signal?.aborted) return;
      delivered += 1;
      options.onSample(sample);
    };
    const wanted = count - before + (before > 0 ? 1 : 0);
    const command = loadCommand(intervalSeconds, Math.min(wanted, Math.ceil(SECONDS_PER_RUN / intervalSeconds) + 1));
    const failure = isRecorded(host)
      ? await playRecording(host, wanted, { ...options, onSample })
      : await streamRun(host, command, { ...options, onSample });
    if (signal?.aborted) break;
    if (failure || host.kind === 'replay') return failure;
    if (delivered === before) {
      return { status: 'failed', message: `\`${showCommand(command)}\` printed no sample that could be understood` };
    }
  }
  return undefined;
}

async function streamRun(host: Host, command: Command, options: WatchDisksOptions): Promise<Unavailable | undefined> {
  const { intervalSeconds, signal, onSample, onWarning } = options;
  const reader = new LoadReader();
  const lines = lineSplitter((line) => reader.read(line));
  let handedOver = 0;
  const handOver = (unfinished: number) => {
    for (; handedOver < reader.samples.length - unfinished; handedOver += 1) {
      onSample(reader.samples[handedOver] as LoadSample);
    }
    if (handedOver > 0) for (const warning of reader.warnings.splice(0)) onWarning?.(warning);
  };
  const pause = setTimeout(() => handOver(0), SETTLE_MS);
  const onOutput = (text: string) => {
    lines.push(text);
    handOver(1);
    pause.refresh();
  };
  const timeoutMs = (2 * intervalSeconds + SECONDS_PER_RUN) * 1000 + DEFAULT_TIMEOUT_MS;
  const result = await host.runner.stream({ ...command, timeoutMs }, onOutput, { signal });
  clearTimeout(pause);
  if (!succeeded(result)) return explainFailure(host, result);
  lines.end();
  handOver(0);
  return undefined;
}

async function playRecording(host: Host, wanted: number, { intervalSeconds, signal, onSample }: WatchDisksOptions) {
  const recorded = await query(host, DISK_COMMANDS.closerLook, parseIostatExtended);
  if (recorded.status !== 'loaded') return recorded;
  for (const [index, sample] of recorded.value.samples.slice(0, wanted).entries()) {
    if (index > 0) await sleep(intervalSeconds * 1000, undefined, { signal }).catch(() => undefined);
    onSample(sample);
  }
  return undefined;
}
