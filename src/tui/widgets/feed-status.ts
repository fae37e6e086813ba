import { STATUS_WORDS } from '../../host/source.js';
import { formatDuration } from '../../text/format.js';
import type { Feed } from '../data/feed.js';
import { prose, type StyledLine, span } from './styled.js';

const SLOW_READING_MS = 3000;

/** The data's age, or why there is none, in a few words. */
export function feedStatus(feed: Feed<unknown>): StyledLine {
  const { source, readingSince } = feed;
  const waited = readingSince === undefined ? 0 : Date.now() - readingSince;
  const waiting = waited >= SLOW_READING_MS ? `, no answer for ${formatDuration(waited)}` : '';
  const age = formatDuration(Date.now() - feed.loadedAt);
  if (!source) return [span(`loading${waiting}`, waiting ? 'warning' : 'muted')];
  if (source.status === 'loaded') return [span(`${age} ago${waiting}`, waiting ? 'warning' : 'muted')];
  const reason = STATUS_WORDS[source.status];
  if (feed.isStale) return [span(`STALE ${age}: ${reason}`, 'critical')];
  return [source.status === 'not-installed' ? span(reason, 'muted') : span(`unknown: ${reason}`, 'warning')];
}

/** What to say above stale data, or in place of none. Nothing when the data is current. */
export function feedProblem(feed: Feed<unknown>, width: number): StyledLine[] {
  const { source } = feed;
  if (!source) return [[span('Loading…', 'muted')]];
  if (source.status === 'loaded') return [];
  if (feed.isStale) return prose(`Old data: ${source.message}`, width, 'critical').slice(0, 2);
  const heading = source.status === 'not-installed' ? 'Not installed' : `Unknown (${STATUS_WORDS[source.status]})`;
  return [
    [span(heading, 'warning')],
    ...prose(source.message, width),
    ...(source.help ? prose(source.help, width) : []),
  ];
}
