import { defineKind } from '../paste/output-kind.js';
import { parseSvcs } from './parse/svcs.js';
import { parseSvcsExplain } from './parse/svcs-explain.js';
import { parseSvcsLong, parseSvcsLongLines } from './parse/svcs-long.js';

const STATE = '(?:online|offline|disabled|maintenance|degraded|uninitialized|legacy_run|incomplete)';

export const SVCS_EXPLAIN = defineKind({
  name: 'svcs-x',
  command: 'svcs -x',
  typed: /^svcs(?: \S+)* -[a-zA-Z]*x/,
  // A dependency that was wrapped in `svcs -l` has a state between its brackets.
  signs: [new RegExp(`^svc:/\\S+ \\((?!(?:${STATE}|absent|multiple|invalid|unknown|-)\\)).*\\)$`)],
  hints: [/^svc:\/\S+ \(.*\)$/],
  fragments: [new RegExp(`^State: ${STATE}\\b`), /^Impact: (?:\d+ dependent|This service)/],
  parse: parseSvcsExplain,
  records: ({ services }) => services,
  mayBeEmpty: true,
});

export const SVCS_LONG = defineKind({
  name: 'svcs-l',
  command: 'svcs -l',
  typed: /^svcs(?: \S+)* -[a-zA-Z]*l/,
  signs: [/^fmri\s+(?:svc|lrc):\//],
  fragments: [new RegExp(`^state\\s+${STATE}$`)],
  parse: parseSvcsLong,
  parseLines: parseSvcsLongLines,
  records: ({ services }) => services,
});

export const SVCS = defineKind({
  name: 'svcs',
  command: 'svcs',
  // With -L it prints logs, and with -n who is notified.
  typed: /^svcs(?!.* -[a-zA-Z]*[Ln])(?: |$)/,
  signs: [
    /^(?:[A-Z]+\s+)*(?:STA(?:TE)?(?:\s+[A-Z]+)*\s+FMRI|FMRI(?:\s+[A-Z]+)*\s+STA(?:TE)?)\b/,
    new RegExp(`^(?:[\\w.-]+\\s+)?${STATE}\\*?\\s+(?:[^\\sa-z]\\S*\\s+|${STATE}\\s+){0,4}(?:svc|lrc):/`),
    new RegExp(`^(?:svc|lrc):/\\S+\\s+${STATE}\\b`),
  ],
  hints: [
    new RegExp(`^(?:[\\w.-]+\\s+)?${STATE}\\*?\\s+(?:\\S+\\s+){0,4}(?:svc|lrc):/`),
    // The zone's column comes between the FMRI and the state, or before both.
    new RegExp(`^(?:[\\w.-]+\\s+(?:svc|lrc):/\\S+|(?:svc|lrc):/\\S+\\s+[\\w.-]+)\\s+${STATE}\\*?$`),
  ],
  fragments: [/^svcs: Could not /],
  parse: parseSvcs,
  records: ({ services }) => services,
});
