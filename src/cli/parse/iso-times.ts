import type { ParsedLog, ParsedOutput } from '../../health/saved/parse-output.js';
import { parseScan } from '../../pools/scan.js';
import { isoOfEpoch, isoTime } from '../times/iso-time.js';
import { isoTimesOf } from '../times/with-times.js';

/** Adds `timeIso` beside `time`, and so on. It works in place, since a copy of a large result would double it. */
export function addIsoTimes(parsed: ParsedOutput | ParsedLog): void {
  switch (parsed.kind) {
    case 'log':
      for (const output of parsed.outputs) addIsoTimes(output);
      break;
    case 'svcs':
      addTo([...parsed.services, ...parsed.services.flatMap(({ processes }) => processes ?? [])], 'stime');
      break;
    case 'svcs-l':
      addTo(parsed.services, 'stateTime');
      break;
    case 'svcs-x':
      addTo(parsed.services, 'since');
      break;
    case 'fmadm-faulty':
    case 'fma-message':
      addTo([...parsed.cases, ...parsed.cases.flatMap(({ repeats }) => repeats)], 'time');
      break;
    case 'fmdump':
      addTo(parsed.events, 'time');
      break;
    case 'fmdump-errors':
      for (const event of parsed.events) {
        Object.assign(event, { timeIso: isoOfEpoch(event.epochSeconds) ?? isoTime(event.time) });
      }
      break;
    case 'zpool-status':
      for (const pool of parsed.pools) {
        const { startedAt, endedAt } = parseScan(pool.scan) ?? {};
        Object.assign(
          pool,
          isoTimesOf({ scanStartedAt: startedAt, scanEndedAt: endedAt }, ['scanStartedAt', 'scanEndedAt']),
        );
      }
      break;
    case 'zpool-iostat':
    case 'iostat-extended':
      addTo(parsed.samples, 'time');
      break;
    case 'pntadm':
      addTo(parsed.addresses, 'lease');
      break;
  }
}

function addTo<Key extends string>(rows: { [Each in Key]?: string | null }[], key: Key): void {
  for (const row of rows) Object.assign(row, isoTimesOf(row, [key]));
}
