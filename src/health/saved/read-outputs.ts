import { findOutputs, type Paste } from '../../paste/find-outputs.js';
import { KindMatcher, type KindOfOutput, type Parsed, parseAs } from '../../paste/output-kind.js';
import type { FoundOutput, Passage } from '../../paste/passage.js';
import { InputError } from '../../text/errors.js';
import { describeText, notUnderstood, type ParseWarning } from '../../text/lines.js';
import { SOURCES } from '../sources.js';

export type AnyKind = (typeof SOURCES)[number]['kinds'][number];
export type OutputKind = AnyKind['name'];

export const KINDS: readonly KindOfOutput[] = SOURCES.flatMap((source): readonly KindOfOutput[] => source.kinds);
export const OUTPUT_KINDS = KINDS.map(({ name }) => name) as OutputKind[];

export interface ReadOutput extends Passage {
  kind: KindOfOutput;
  /** Its warnings count lines as the file does. */
  parsed: Parsed;
}

export interface UnreadOutput extends FoundOutput {
  error: InputError;
}

/** Text that was passed over because it is another command's, or prose. */
export interface SkippedText {
  line: number;
  /** The command, or else the first line. */
  what: string;
}

const FAILED = 'the command failed on this host';

let matcher: KindMatcher<KindOfOutput> | undefined;

export function outputsInText(text: string): Paste {
  matcher ??= new KindMatcher(KINDS);
  return findOutputs(text, matcher);
}

/** Which command printed this text, or its first output: by a telling line, or else by the prompt above it. */
export function detectKind(text: string): OutputKind | undefined {
  return outputsInText(text.slice(0, 100_000)).outputs.find(({ kind }) => kind)?.kind?.name as OutputKind | undefined;
}

export function readOutput(output: FoundOutput): ReadOutput | UnreadOutput {
  const { kind, lines } = output;
  const lineInFile = (line = 1) => lines[line - 1]?.number ?? output.line;
  if (!kind) {
    const help = `The kinds that solops reads are ${OUTPUT_KINDS.join(', ')}.`;
    const reason = `cannot tell which command printed this: ${describeText(lines)}`;
    return { ...output, error: new InputError(reason, { line: lines[0]?.number, help }) };
  }
  try {
    const parsed = parseAs(kind, lines);
    const warnings = parsed.warnings.map((warning) => ({ ...warning, line: lineInFile(warning.line) }));
    if (output.hasFailed) warnings.push({ line: output.line, text: output.host?.name ?? '', message: FAILED });
    return { ...output, kind, parsed: { ...parsed, warnings } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...output, error: new InputError(error.reason, { line: lineInFile(error.line), help: error.help }) };
  }
}

export function isRead(output: ReadOutput | UnreadOutput): output is ReadOutput {
  return 'parsed' in output;
}

/** Every line that was not understood, whether or not the rest of its output was. */
export function warningsOf(output: ReadOutput | UnreadOutput): ParseWarning[] {
  if (isRead(output)) return output.parsed.warnings;
  if (output.lines.length === 0)
    return [{ line: output.line, text: output.command ?? '', message: output.error.reason }];
  return output.lines.filter(({ text }) => text.trim() !== '').map((line) => notUnderstood(line));
}

/** The hosts that these outputs name, each once. */
export function hostsOf(outputs: readonly Pick<Passage, 'host'>[]): string[] {
  return [...new Set(outputs.flatMap(({ host }) => host?.name ?? []))];
}

export function describeSkipped(passages: readonly Passage[]): SkippedText[] {
  return passages
    .toSorted((left, right) => left.line - right.line)
    .map(({ line, command, lines }) => ({ line, what: (command ?? lines[0]?.text.trim() ?? '').slice(0, 60) }));
}
