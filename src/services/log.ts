import { setTimeout as sleep } from 'node:timers/promises';
import { type Host, isRecorded } from '../host/host.js';
import type { LoadOptions } from '../host/source.js';
import { mapSource, query, type Source } from '../host/source.js';
import { LOG_TAIL_LINES, logTailCommand } from './commands.js';
import type { Service } from './model.js';

export interface LogOptions extends LoadOptions {
  lines?: number;
}

export interface FollowOptions extends LogOptions {
  intervalMs?: number;
}

export interface LogUpdate {
  lines: string[];
  /** These do not carry on from the last update: the log was rotated, or grew faster than it was read. */
  skipped: boolean;
}

const CATCH_UP_LINES = 5000;

/** The last lines of a service's log. They are as the host has them: pass them through `printable` to show them. */
export async function loadLog(host: Host, service: Service, options: LogOptions = {}): Promise<Source<string[]>> {
  const { lines = LOG_TAIL_LINES, signal } = options;
  return mapSource(await readTail(host, service, lines, signal), (text) => logLines(text).slice(-lines));
}

/**
 * The end of a log, and then what is added to it, until `signal` aborts. It polls, because a `tail -f` would outlive a
 * lost ssh connection. A failed poll is reported once, and polling goes on. A recording gives one update.
 */
export async function* followLog(
  host: Host,
  service: Service,
  { lines = LOG_TAIL_LINES, intervalMs = 1000, signal }: FollowOptions = {},
): AsyncGenerator<Source<LogUpdate>> {
  // A line that is still being written waits for its newline.
  const read = async (count: number) =>
    mapSource(await readTail(host, service, count, signal), (text) =>
      logLines(text.slice(0, text.lastIndexOf('\n') + 1)),
    );
  let known: string[] | undefined;
  let lastFailure: string | undefined;
  while (!signal?.aborted) {
    let tail = await read(known ? LOG_TAIL_LINES : lines);
    if (known && tail.status === 'loaded' && !linesAdded(known, tail.value)) tail = await read(CATCH_UP_LINES);
    if (signal?.aborted) return;
    if (tail.status === 'loaded') {
      const added = known ? linesAdded(known, tail.value) : tail.value.slice(-lines);
      const isNews = !known || lastFailure !== undefined || added?.length !== 0;
      if (isNews) yield { ...tail, value: { lines: added ?? tail.value, skipped: !added } };
      known = tail.value.slice(-LOG_TAIL_LINES);
    } else if (tail.message !== lastFailure) {
      yield tail;
    }
    lastFailure = tail.status === 'loaded' ? undefined : tail.message;
    if (isRecorded(host) || !service.logFile) return;
    await sleep(intervalMs, undefined, { signal }).catch(() => undefined);
  }
}

/** What a later tail of a log has after the end of an earlier one. Undefined if the two do not overlap. */
export function linesAdded(earlier: string[], later: string[]): string[] | undefined {
  if (earlier.length === 0) return later;
  const endsAt = (end: number) => {
    for (let back = 1; back <= Math.min(end, earlier.length); back += 1) {
      const [old = '', fresh = ''] = [earlier.at(-back), later[end - back]];
      // A tail with a small buffer cuts its first line short.
      const isCut =
        back > 1 && ((back === end && old.endsWith(fresh)) || (back === earlier.length && fresh.endsWith(old)));
      if (old !== fresh && !isCut) return false;
    }
    return true;
  };
  // While the log is shorter than the window, nothing has moved, and so a repeated line is not mistaken for the old one.
  if (later.length < LOG_TAIL_LINES && later.length >= earlier.length && endsAt(earlier.length)) {
    return later.slice(earlier.length);
  }
  for (let end = later.length; end > 0; end -= 1) if (endsAt(end)) return later.slice(end);
  return undefined;
}

export function logLines(text: string): string[] {
  return text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r?\n/);
}

async function readTail(host: Host, service: Service, lines: number, signal?: AbortSignal): Promise<Source<string>> {
  if (!service.logFile) return { status: 'failed', message: `svcs names no log for ${service.fmri}` };
  // A recording holds one length of tail.
  const command = logTailCommand(service.logFile, isRecorded(host) ? LOG_TAIL_LINES : Math.max(lines, LOG_TAIL_LINES));
  const tail = await query(host, command, (text) => text, { signal });
  // Most logs are open to all, and sudo may not allow tail. Solaris's tail does not say why it failed.
  if (!host.elevate || (tail.status !== 'failed' && tail.status !== 'not-permitted')) return tail;
  return query(host, { ...command, privileged: true }, (text) => text, { signal });
}
