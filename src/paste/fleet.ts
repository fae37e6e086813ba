import type { Line } from '../text/lines.js';
import type { KindMatcher, KindOfOutput } from './output-kind.js';
import { gatherLines, type Passage } from './passage.js';

type Matcher = KindMatcher<KindOfOutput>;

/** Lines that announce a host. Its output follows, and may start on the same line. */
const HOST_HEADINGS = [
  /^ *\d+ +(?<host>[\w.-]+) +(?:(?<ok>ok)|(?<failed>failure|failed|error)):(?: (?<rest>.*))?$/, // Oxide's pilot
  /^(?<host>[\w.@-]+) \| (?:(?<ok>CHANGED|SUCCESS|success)|(?<failed>FAILED|UNREACHABLE)!?) (?:\| rc=\d+ >>|=> \{)$/, // Ansible
  /^\[\d+\] [\d:]{8} \[(?:(?<ok>SUCCESS)|(?<failed>FAILURE))\] (?<host>\S+)/, // pssh
  /^=== Output from \S+ \((?<host>[\w.-]+)\):$/, // sdc-oneachnode
];
/** pdsh, clush and dcli put `HOST: ` before every line, and Fabric `[HOST] out: `. */
const LINE_PREFIX = /^(?:\[([\w.@:-]+)\] (?:out|err):|([\w.@-]+):(?!\/))(?: |$|(?=\t))/;
const RULE = /^-{10,20}$/;

interface Heading {
  host: string;
  /** How many lines it takes. */
  length: number;
  ok?: string;
  failed?: string;
  rest?: string;
}

/** Sorts what a fleet tool printed by host. Any other passage comes back as it is. */
export function splitByHost(passage: Passage, matcher: Matcher): Passage[] {
  const parts = splitAtHeadings(passage, matcher) ?? [passage];
  return parts.flatMap((part) => splitByPrefix(part, matcher) ?? part);
}

function splitAtHeadings(passage: Passage, matcher: Matcher): Passage[] | undefined {
  const { lines, command } = passage;
  const isSalt = startsLikeSalt(lines, matcher);
  if (!lines.some((_, index) => headingAt(lines, index, isSalt))) return undefined;
  const preamble: Passage = { lines: [], line: passage.line };
  const hosts = new Map<string, Passage>();
  let current = preamble;
  for (let index = 0; index < lines.length; ) {
    const line = lines[index] as Line;
    const heading = headingAt(lines, index, isSalt);
    index += heading?.length ?? 1;
    if (!heading) {
      current.lines.push(line);
      continue;
    }
    const host = { name: heading.host, isDestination: true };
    current = hosts.get(host.name) ?? { lines: [], line: line.number, command, host, hasEnded: Boolean(heading.ok) };
    current.hasFailed ||= Boolean(heading.failed);
    if (heading.rest !== undefined) current.lines.push({ number: line.number, text: heading.rest });
    hosts.set(host.name, current);
  }
  return [preamble, ...hosts.values()];
}

function headingAt(lines: Line[], index: number, isSalt: boolean): Heading | undefined {
  const textAt = (offset: number) => lines[index + offset]?.text.trimEnd() ?? '';
  const text = textAt(0);
  // dshbak and `clush -b` put the hosts that gave one answer between two rules.
  if (RULE.test(text) && textAt(2) === text && /^\S+(?: \(\d+\))?$/.test(textAt(1))) {
    return { host: textAt(1).replace(/ .*/, ''), length: 3 };
  }
  if (isSalt && /^[\w.-]+:$/.test(text)) return { host: text.slice(0, -1), length: 1 };
  for (const form of HOST_HEADINGS) {
    const groups = form.exec(text)?.groups;
    if (groups?.host) return { ...groups, host: groups.host, length: 1 };
  }
  return undefined;
}

/** Salt prints `HOST:` and indents all that the host printed. */
function startsLikeSalt(lines: Line[], matcher: Matcher): boolean {
  const first = lines.find(({ text }) => text.trim() !== '')?.text.trimEnd() ?? '';
  const isIndented = ({ text }: Line) => /^ {4}\s*\S/.test(text);
  const fits = (line: Line) => isIndented(line) || /^(?:[\w.-]+:)?\s*$/.test(line.text);
  return /^[\w.-]+:$/.test(first) && !matcher.isOutput(first) && lines.every(fits) && lines.some(isIndented);
}

/** `pool: tank` has the same form, so a prefix counts only where output that we know stands behind it. */
function splitByPrefix(passage: Passage, matcher: Matcher): Passage[] | undefined {
  if (!passage.lines.some(({ text }) => LINE_PREFIX.test(text))) return undefined;
  const labelled = passage.lines.map(({ number, text }) => {
    const [prefix = '', bracketed, plain] = LINE_PREFIX.exec(text) ?? [];
    return { number, whole: text, label: bracketed ?? plain, text: text.slice(prefix.length) };
  });
  const isOnEveryLine = labelled.every(({ label, text }) => label !== undefined || text.trim() === '');
  const provesHost = (line: (typeof labelled)[number]) =>
    line.label !== undefined &&
    !matcher.isOutput(line.whole) &&
    (matcher.bySign(line.text) ?? (isOnEveryLine ? matcher.byHint([line]) : undefined)) !== undefined;
  const proven = new Set(labelled.filter(provesHost).map(({ label }) => label));
  if (proven.size === 0) return undefined;

  let key: string | undefined;
  const keyed = labelled.map(({ number, whole, label, text }) => {
    const isPrefixed = label !== undefined && (isOnEveryLine || proven.has(label));
    if (isPrefixed) key = label;
    return { key, number, text: isPrefixed ? text : whole };
  });
  return [...gatherLines(keyed)].map(([name, lines]) => ({
    lines,
    line: lines[0]?.number ?? passage.line,
    ...(name === undefined
      ? { host: passage.host }
      : { command: passage.command, host: { name, isDestination: true } }),
  }));
}
