import type { KindOfOutput, Parsed } from '../../paste/output-kind.js';
import type { FoundOutput, Passage } from '../../paste/passage.js';
import { InputError } from '../../text/errors.js';
import {
  type AnyKind,
  describeSkipped,
  hostsOf,
  isRead,
  KINDS,
  type OutputKind,
  outputsInText,
  type ReadOutput,
  readOutput,
  type SkippedText,
  type UnreadOutput,
  warningsOf,
} from './read-outputs.js';

/** What a kind's parser gives. In the output of several hosts, each record also has a `host`. */
export type ResultOfKind<Kind extends OutputKind> = ReturnType<Extract<AnyKind, { name: Kind }>['parse']> & {
  skipped?: SkippedText[];
};

/** A parser's result, told apart by `kind`. */
export type ParsedOutput<Kind extends OutputKind = OutputKind> = {
  [Each in Kind]: { kind: Each } & ResultOfKind<Each>;
}[Kind];

/** Outputs of several kinds from one file. */
export interface ParsedLog extends Parsed {
  kind: 'log';
  outputs: (ParsedOutput & { line: number; command?: string; host?: string })[];
  skipped?: SkippedText[];
}

/** Reads saved output in any form that people paste. Text of another kind, or of none, is an `InputError`. */
export async function parseOutput<Kind extends OutputKind>(kind: Kind, text: string): Promise<ParsedOutput<Kind>>;
export async function parseOutput(kind: OutputKind | 'auto', text: string): Promise<ParsedOutput | ParsedLog>;
export async function parseOutput(kind: OutputKind | 'auto', text: string): Promise<Parsed> {
  if (kind !== 'auto') return { kind, ...parserOf(kind)(text) } as ParsedOutput;
  const { outputs, skipped } = outputsInText(text);
  const readings = readAll(outputs.length > 0 ? outputs : [{ lines: [], line: 1 }]);
  const read = readings.filter(isRead);
  const [only, ...others] = new Set(read.map((output) => output.kind.name));
  if (others.length === 0) return { kind: only, ...merge(readings, skipped) } as ParsedOutput;
  const parts = read.map(({ kind: { name }, line, command, host, parsed }) => {
    return { kind: name, line, command, host: host?.name, ...parsed };
  });
  return { kind: 'log', outputs: parts, warnings: readings.flatMap(warningsOf), ...skippedKey(skipped) } as ParsedLog;
}

/** A function that finds the outputs of one kind in a paste, and reads them as one. */
export function parserOf<Kind extends OutputKind>(name: Kind): (text: string) => ResultOfKind<Kind> {
  const wanted = KINDS.find((kind) => kind.name === name);
  if (!wanted) throw new InputError(`there is no kind of output called "${name}"`);
  return (text) => {
    const { outputs, skipped } = outputsInText(text);
    const [own, others] = [outputs.filter(isOf(wanted)), outputs.filter((output) => !isOf(wanted)(output))];
    const [other] = others.filter(({ kind }) => kind);
    if (own.length === 0 && other) throw wrongKind(wanted, other);
    // With no sign of any kind, the parser may still know the text.
    const chosen = own.length > 0 ? own : [others.shift() ?? { lines: [], line: 1 }];
    const unknown = others.filter(({ kind }) => !kind);
    const readings = readAll([...chosen.map((output) => ({ ...output, kind: wanted })), ...unknown]);
    return merge(readings, [...skipped, ...others.filter(({ kind }) => kind)]) as ResultOfKind<Kind>;
  };
}

export function wrongKind(wanted: KindOfOutput, { kind, lines, line }: FoundOutput): InputError {
  return new InputError(`this is not \`${wanted.command}\` output: it looks like \`${kind?.command}\` output`, {
    line: lines[0]?.number ?? line,
    help: `Read it as the kind ${kind?.name}, or as auto.`,
  });
}

/** `no pools available` alone is output of every zpool command. */
function isOf(wanted: KindOfOutput): (output: FoundOutput) => boolean {
  return ({ kind, lines }) =>
    kind === wanted || (lines.length === 1 && wanted.signs.some((sign) => sign.test(lines[0]?.text.trim() ?? '')));
}

/** Throws only if none of them can be read. */
function readAll(outputs: FoundOutput[]): (ReadOutput | UnreadOutput)[] {
  const readings = outputs.map(readOutput);
  const [first] = readings;
  if (first && !isRead(first) && !readings.some(isRead)) throw first.error;
  return readings;
}

/** Every result is an object of lists, so several of one kind join list by list. */
function merge(readings: (ReadOutput | UnreadOutput)[], skipped: Passage[]): Parsed {
  const read = readings.filter(isRead);
  const namesHosts = hostsOf(read).length > 1;
  const listIn = ({ parsed, host }: ReadOutput, key: string): unknown[] => {
    const records: unknown[] = parsed[key as keyof Parsed] ?? [];
    if (!namesHosts || !host) return records;
    return records.map((record) => (typeof record === 'object' ? { ...record, host: host.name } : record));
  };
  const keys = new Set(read.flatMap(({ parsed }) => Object.keys(parsed)));
  const lists = [...keys].map((key) => [key, read.flatMap((output) => listIn(output, key))]);
  const warnings = readings.flatMap(warningsOf).sort((left, right) => left.line - right.line);
  return { ...Object.fromEntries(lists), warnings, ...skippedKey(skipped) };
}

function skippedKey(passages: Passage[]): { skipped?: SkippedText[] } {
  const skipped = describeSkipped(passages.filter(({ lines }) => lines.length > 0));
  return skipped.length > 0 ? { skipped } : {};
}
