import { InputError } from './errors.js';
import { type Line, outputLines, promptedCommand } from './lines.js';
import { OUTPUT_KINDS, type OutputKind } from './output-kind-names.js';

export { OUTPUT_KINDS, type OutputKind };

interface KindSigns {
  /** The command that prints this kind, as messages name it. */
  command: string;
  /** Lines that only this kind has. */
  lines: RegExp[];
  /** The command as typed at a prompt: the only sign of output that is empty. */
  typed: RegExp;
}

const STATE = '(?:online|offline|disabled|maintenance|degraded|uninitialized|legacy_run|incomplete)';
const HEALTH = '(?:ONLINE|DEGRADED|FAULTED|OFFLINE|UNAVAIL|REMOVED|SUSPENDED)';
const ADDRESS = '\\d{1,3}(?:\\.\\d{1,3}){3}';

const SIGNS = {
  'fmadm-faulty': {
    command: 'fmadm faulty',
    lines: [
      /^TIME\s+(?:EVENT|CACHE)-ID\s+MSG-ID/,
      /^Time\s+UUID\s+msgid/,
      /^STATE RESOURCE \/ UUID/,
      /^(?:(?:Fault|Problem) class|Problem Status)\s*:/,
      /^(?!svc:\/[^/]|file:)[a-z]+:\/\/\S*\s+(?:ok|degraded|unknown|faulted)$/,
      /^(?:"[^"]*" \()?hc:\/\//,
    ],
    typed: /\bfmadm\s+(?:faulty|list)/,
  },
  'fmadm-config': {
    command: 'fmadm config',
    lines: [/^MODULE\s+VERSION\s+STATUS/, /^[\w-]+\s+\d+\.\d+\s+(?:active|failed)\s/],
    typed: /\bfmadm\s+config/,
  },
  fmdump: { command: 'fmdump', lines: [/^TIME\s+UUID\s+SUNW-MSG-ID/], typed: /\bfmdump\b/ },
  'svcs-x': { command: 'svcs -x', lines: [/^svc:\/\S+ \(.*\)$/], typed: /\bsvcs\s+(?:-\w+\s+)*-\w*x/ },
  'svcs-l': { command: 'svcs -l', lines: [/^fmri\s+(?:svc|lrc):\//], typed: /\bsvcs\s+(?:-\w+\s+)*-\w*l/ },
  svcs: {
    command: 'svcs',
    lines: [
      /^(?:[A-Z]+\s+)*(?:STA(?:TE)?(?:\s+[A-Z]+)*\s+FMRI|FMRI(?:\s+[A-Z]+)*\s+STA(?:TE)?)\b/,
      new RegExp(`^(?:\\S+\\s+)?${STATE}\\*?\\s+(?:\\S+\\s+){0,4}(?:svc|lrc):/`),
      new RegExp(`^(?:svc|lrc):/\\S+\\s+${STATE}\\b`),
    ],
    typed: /\bsvcs\b/,
  },
  'zpool-status': {
    command: 'zpool status',
    lines: [/^pool: \S+$/, /^all pools are healthy$/, /^pool '.*' is healthy$/, /^no pools available$/],
    typed: /\bzpool\s+status/,
  },
  'zpool-list': {
    command: 'zpool list',
    lines: [
      /^NAME\s+(?:SIZE|CAP|ALLOC|FREE|(?:[A-Z]+\s+)*HEALTH)\b/,
      new RegExp(`^\\S+\\s+(?:(?:[\\d-]\\S*\\s+){3,}${HEALTH}\\b|(?<!:\\s+)${HEALTH}$)`),
    ],
    typed: /\bzpool\s+list/,
  },
  'zpool-iostat': {
    command: 'zpool iostat',
    lines: [
      /^capacity\s+operations\s+bandwidth/,
      /^pool\s+(?:alloc\s+free|used\s+avail)\s+read/,
      /^[A-Za-z][\w.:-]*(?:\s+(?:\d[\d.,]*(?:[BKMGTPE]|[num]?s)?|-)){6,}$/,
    ],
    typed: /\bzpool\s+iostat/,
  },
  dhtadm: {
    command: 'dhtadm -P',
    lines: [/^Name\s+Type\s+Value$/, /\sMacro\s+:/, /\sSymbol\s+(?:Site|Extend|Vendor=)/],
    typed: /\bdhtadm\b/,
  },
  'pntadm-list': { command: 'pntadm -L', lines: [new RegExp(`^${ADDRESS}$`)], typed: /\bpntadm\s(?:.*\s)?-L/ },
  pntadm: {
    command: 'pntadm -P',
    lines: [/^Client ID\s+Flags\s+Client IP/, new RegExp(`^[0-9A-F]{2,}\\s+(?:\\d\\d|[DPMUB]+)\\s+${ADDRESS}\\s`)],
    typed: /\bpntadm\b/,
  },
} satisfies Record<OutputKind, KindSigns>;

const LINES_TO_LOOK_AT = 40;
const CHARACTERS_TO_LOOK_AT = 400;

/** Which command printed this text, by its first telling line or else by the prompt above it. */
export function detectKind(text: string): OutputKind | undefined {
  const lines = outputLines(text.slice(0, 100_000));
  return kindOfText(text, lines);
}

/** The command behind a kind, such as `svcs -x`. */
export function commandOfKind(kind: OutputKind): string {
  return SIGNS[kind].command;
}

/** The error for text in which a parser found nothing of its own kind. It names what the text looks like. */
export function wrongKind(expected: OutputKind, lines: Line[], actual = kindOfLines(lines)): InputError {
  const line = lines[0]?.number ?? 1;
  const subject = `this is not \`${commandOfKind(expected)}\` output`;
  if (actual === undefined || actual === expected)
    return new InputError(`${subject}: ${describeText(lines)}`, { line });
  return new InputError(`${subject}: it looks like \`${commandOfKind(actual)}\` output`, {
    line,
    help: `Read it as the kind ${actual}, or as auto.`,
  });
}

/** The lines of output that should be of one kind. Text that is plainly of another kind is refused. */
export function linesOfKind(expected: OutputKind, text: string): Line[] {
  const lines = outputLines(text);
  const actual = kindOfText(text, lines);
  const noPools = expected.startsWith('zpool') && saysNoPools(lines);
  if (actual !== undefined && actual !== expected && !noPools) throw wrongKind(expected, lines, actual);
  return lines;
}

/** Says what text of no known kind seems to be. */
export function describeText(lines: Line[]): string {
  const first = lines[0]?.text.trim();
  if (first === undefined) return 'it is empty';
  const quoted = JSON.stringify(first.length > 80 ? `${first.slice(0, 77)}...` : first);
  if (first.startsWith('<')) return 'it looks like XML';
  if (/^[{[]/.test(first)) return 'it looks like JSON';
  if (/^[\w/.-]+: /.test(first)) return `it looks like an error message, ${quoted}`;
  return `it starts with ${quoted}`;
}

function kindOfText(text: string, lines: Line[]): OutputKind | undefined {
  if (lines.length > 0 && !saysNoPools(lines)) return kindOfLines(lines);
  const typed = (promptedCommand(text) ?? '').slice(0, CHARACTERS_TO_LOOK_AT);
  return OUTPUT_KINDS.find((kind) => SIGNS[kind].typed.test(typed)) ?? kindOfLines(lines);
}

/** Every zpool query says this in the same words. */
function saysNoPools(lines: Line[]): boolean {
  return lines[0]?.text.trim() === 'no pools available';
}

function kindOfLines(lines: Line[]): OutputKind | undefined {
  for (const line of lines.slice(0, LINES_TO_LOOK_AT)) {
    const text = line.text.slice(0, CHARACTERS_TO_LOOK_AT).trim();
    const kind = OUTPUT_KINDS.find((candidate) => SIGNS[candidate].lines.some((sign) => sign.test(text)));
    if (kind) return kind;
  }
  return undefined;
}
