import { type Host, isRecorded } from '../../host/host.js';
import { showCommand } from '../../host/quote.js';
import { type Command, DEFAULT_TIMEOUT_MS } from '../../host/runner.js';
import { explainFailure, type LoadOptions, type Source } from '../../host/source.js';
import { UsageError } from '../../text/errors.js';
import { lineSplitter } from '../../text/line-splitter.js';
import { describeWarning } from '../../text/lines.js';
import { faultProfile } from '../commands.js';
import { ErrorLogReader } from '../parse/fmdump-errors.js';
import { skippedRecords } from '../queries.js';
import { type ErrorReports, ReportGrouper } from './groups.js';

export interface ErrorReportOptions extends LoadOptions {
  /** How far back to look, in minutes, hours or days: `30m`, `24h`, `7d`. The default is `24h`. */
  since?: string;
}

export const DEFAULT_SINCE = '24h';
const SECONDS_IN: Record<string, number> = { m: 60, h: 3600, d: 86_400 };

/** fmdump reads the rotated logs too, so the time is always bounded. Only -V names the devices. */
export function errorLogCommand(since = DEFAULT_SINCE): Command {
  return { argv: ['fmdump', '-eV', '-t', since], privileged: true, timeoutMs: 3 * DEFAULT_TIMEOUT_MS };
}

/** The recent error reports, by device and class. A storm prints hundreds of megabytes, so the log is streamed. */
export async function loadErrorReports(host: Host, options: ErrorReportOptions = {}): Promise<Source<ErrorReports>> {
  const { since = DEFAULT_SINCE, signal } = options;
  const now = host.runner.now();
  // A recording has only the default span, from which a shorter one can be cut.
  const isCut = secondsIn(since) < secondsIn(DEFAULT_SINCE) && isRecorded(host);
  const earliest = isCut ? now.getTime() / 1000 - secondsIn(since) : 0;
  const grouper = new ReportGrouper(now);
  const reader = new ErrorLogReader((report) => (report.epochSeconds ?? earliest) >= earliest && grouper.add(report));
  const lines = lineSplitter((line) => reader.read(line));
  const command = errorLogCommand(isCut ? DEFAULT_SINCE : since);
  const result = await host.runner.stream(command, lines.push, { signal });
  const skipped = skippedRecords(result);
  if (result.exitCode !== 0 && skipped.length === 0) return explainFailure(host, result, faultProfile(host.facts));
  lines.end();
  reader.end();
  const [warning] = reader.warnings;
  if (warning && !reader.isRecognised) {
    return { status: 'failed', message: `cannot understand \`${showCommand(command)}\`: ${describeWarning(warning)}` };
  }
  const value = { groups: grouper.groups, warnings: [...reader.warnings, ...skipped] };
  return { status: 'loaded', value, loadedAt: now };
}

/** The length of a span such as `24h`. */
export function secondsIn(since: string): number {
  const [, count, unit = ''] = /^([1-9]\d{0,4})([mhd])$/.exec(since) ?? [];
  if (count) return Number(count) * (SECONDS_IN[unit] ?? 0);
  throw new UsageError(`"${since}" is not a length of time`, { help: 'Give minutes, hours or days: 30m, 24h or 7d.' });
}
