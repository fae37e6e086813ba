import { parseWallTime } from './time.js';

export interface LogEvent {
  /** `requested` is anything that an administrator or a dependency caused, as opposed to a failure of the service. */
  kind: 'start' | 'failure' | 'throttled' | 'requested';
  /** A wall-clock time in svc.startd's time zone, which need not be that of svcs. */
  time: number;
  message: string;
}

// The service writes to the same file, and its last line may lack a newline, so an entry can start in mid-line.
const ENTRY = /\[ ([\w :-]{6,24}\d:\d\d:\d\d\S{0,16}) ([A-Z].{0,1024}?)\.? \]\s*$/;
const HALF_A_YEAR_MS = 183 * 86_400_000;

// The wording is that of stop_instance() in restarter.c and exec_method() in method.c. The first match counts.
const KINDS: [RegExp, LogEvent['kind']][] = [
  [/^Executing start method/, 'start'],
  [/^Failing too quickly/, 'throttled'],
  [/^Stopping because (?:all processes in service exited|service exited|process )/, 'failure'],
  [/^(?:Stopping |Enabled|Disabled|Leaving maintenance)/, 'requested'],
];

/**
 * Picks out the starts and stops that svc.startd wrote in a service's log:
 *
 *     [ Mar  7 02:58:30 Executing start method ("/opt/app/bin/appd"). ]
 *     appd: cannot open /etc/app.conf
 *     [ Mar  7 02:58:30 Stopping because service exited with an error. ]
 *     [ Mar  7 02:58:30 Failing too quickly, throttling. ]
 *
 * log.c writes no year, so each entry gets the one that puts it nearest to the wall-clock time `now`.
 */
export function parseStartdLog(lines: readonly string[], now: number): LogEvent[] {
  const year = new Date(now).getUTCFullYear();
  return lines.flatMap((line) => {
    const [, stamp = '', message = ''] = ENTRY.exec(line) ?? [];
    const kind = KINDS.find(([wording]) => wording.test(message))?.[1];
    if (!kind) return [];
    const times = [year, year - 1, year + 1].flatMap((candidate) => parseWallTime(stamp, candidate) ?? []);
    const time = times.find((candidate) => Math.abs(candidate - now) <= HALF_A_YEAR_MS);
    return time === undefined ? [] : [{ kind, time, message }];
  });
}
