import type { Line } from '../text/lines.js';
import type { KindMatcher, KindOfOutput } from './output-kind.js';
import { gatherLines, type Passage, passageOf } from './passage.js';

const TIME_AND_HOST = /^(?:[A-Z][a-z]{2} [ \d]?\d \d\d:\d\d:\d\d|\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-][\d:]+)) (\S+)(?: |$)/;
// The program, and on SunOS the id and priority that syslogd adds.
const TAG = /^[a-z/][\w./-]*(?:\[\d+\])?: (?:\[ID \d+ \w+\.\w+\] ?)?/;
// rsyslog keeps a message on one line, and writes its newlines in octal.
const ESCAPED_NEWLINE = '#012';

/**
 * Takes the messages that we read out of a system log, for each host. SunOS syslogd repeats the time and the host on
 * every line of a message, and the tag only on the first:
 *
 *     Mar 14 02:41:07 db1 fmd: [ID 377184 daemon.error] SUNW-MSG-ID: ZFS-8000-FD, TYPE: Fault, ...
 *     Mar 14 02:41:07 db1 EVENT-TIME: Sat Mar 14 02:41:07 UTC 2026
 */
export function splitSyslog(passage: Passage, matcher: KindMatcher<KindOfOutput>): Passage[] {
  const opensOurs = (message: string) => TAG.test(message) && matcher.bySign(message.replace(TAG, '')) !== undefined;
  const isOurEntry = ({ text }: Line) => TIME_AND_HOST.test(text) && opensOurs(text.replace(TIME_AND_HOST, ''));
  if (!passage.lines.some(isOurEntry)) return [passage];

  // The tag of the message that each host is in the middle of, if it is one of ours.
  const openTags = new Map<string | undefined, string | undefined>();
  let host: string | undefined;
  const keyed = passage.lines.flatMap(({ number, text }) => {
    const [lead = '', name = host] = TIME_AND_HOST.exec(text) ?? [];
    host = name;
    const message = text.slice(lead.length);
    const tag = TAG.exec(message)?.[0];
    if (opensOurs(message)) openTags.set(host, tag);
    else if (tag !== undefined && tag !== openTags.get(host)) openTags.delete(host);
    const isOurs = openTags.has(host) && !message.startsWith('last message repeated');
    if (!isOurs) return { key: undefined, number, text };
    const parts = message.replace(TAG, '').split(ESCAPED_NEWLINE);
    return parts.map((part) => ({ key: host, number, text: part }));
  });
  return [...gatherLines(keyed)].map(([name, lines]) => ({ ...passageOf(lines), host: name ? { name } : undefined }));
}
