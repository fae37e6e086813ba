import { numberedLines, withoutBlankEnds } from '../text/lines.js';
import { splitByHost } from './fleet.js';
import { splitAtMarkup, withoutHtml } from './markup.js';
import type { KindMatcher, KindOfOutput } from './output-kind.js';
import type { FoundOutput, Passage } from './passage.js';
import { splitAtPrompts } from './prompts.js';
import { splitByQuoting } from './quoting.js';
import { splitAtSigns } from './signs.js';
import { splitSyslog } from './syslog.js';
import { readCommandLine } from './typed-command.js';

export interface Paste<Kind extends KindOfOutput = KindOfOutput> {
  outputs: FoundOutput<Kind>[];
  /** Other commands, and prose. Nothing in them looks like output of ours. */
  skipped: Passage[];
}

/** The one step from a file, as people save and paste it, to the outputs in it. Parsers see only those. */
export function findOutputs<Kind extends KindOfOutput>(text: string, matcher: KindMatcher<Kind>): Paste<Kind> {
  const passages = splitByQuoting(withoutHtml(numberedLines(text)), matcher)
    .flatMap(splitAtMarkup)
    .flatMap((lines) => splitAtPrompts(lines, matcher))
    .flatMap((passage) => splitByHost(passage, matcher))
    .flatMap((passage) => splitSyslog(passage, matcher))
    .map((passage) => ({ ...passage, lines: withoutBlankEnds(passage.lines) }))
    .filter(({ lines, command, host }) => lines.length > 0 || command !== undefined || host?.isDestination)
    .sort((left, right) => left.line - right.line);

  const paste: Paste<Kind> = { outputs: [], skipped: [] };
  for (const passage of passages) {
    const outputs = outputsIn(passage, matcher);
    if (outputs.length === 0) paste.skipped.push(passage);
    for (const output of outputs) paste.outputs.push(output);
  }
  if (paste.outputs.length === 0) return lastResort(paste.skipped, matcher);
  return { outputs: withSilentHosts(withoutHeadings(paste.outputs)), skipped: paste.skipped };
}

function outputsIn<Kind extends KindOfOutput>(passage: Passage, matcher: KindMatcher<Kind>): FoundOutput<Kind>[] {
  const { lines, command, host } = passage;
  const typed = command === undefined ? undefined : readCommandLine(command, matcher);
  const signed = splitAtSigns(passage, matcher, typed?.kind);
  if (signed.length > 0) return signed;
  const hinted = typed || command === undefined ? matcher.byHint(lines) : undefined;
  if (hinted) return [{ ...passage, kind: hinted }];
  if (typed && !typed.isFiltered) return [{ ...passage, kind: lines.length === 0 ? typed.kind : undefined }];
  const isFleetAnswer = host?.isDestination && command === undefined;
  const couldBeOurs = isFleetAnswer || lines.some(({ text }) => matcher.couldBeOutput(text));
  return couldBeOurs ? [passage] : [];
}

/** A heading in a message often names the command whose output follows in a block of its own. */
function withoutHeadings<Kind extends KindOfOutput>(outputs: FoundOutput<Kind>[]): FoundOutput<Kind>[] {
  return outputs.filter(({ lines, hasEnded, kind, command }, index) => {
    const next = outputs[index + 1];
    const isHeading = lines.length === 0 && command !== undefined && !hasEnded;
    return !(isHeading && next?.kind === kind && next?.command === undefined);
  });
}

/** A fleet tool runs one command everywhere, so a host that printed nothing ran what the others did. */
function withSilentHosts<Kind extends KindOfOutput>(outputs: FoundOutput<Kind>[]): FoundOutput<Kind>[] {
  const kind = outputs.find((output) => output.host?.isDestination && output.kind)?.kind;
  const isSilent = (output: FoundOutput) => !output.kind && output.host?.isDestination && output.lines.length === 0;
  return outputs.map((output) => (isSilent(output) ? { ...output, kind } : output));
}

/** With nothing else in the file, its text is what was meant, even below a command that is not ours. */
function lastResort<Kind extends KindOfOutput>(passages: Passage[], matcher: KindMatcher<Kind>): Paste<Kind> {
  const outputs = passages.filter(({ lines }) => lines.length > 0);
  return {
    outputs: outputs.map((output) => ({ ...output, kind: matcher.byHint(output.lines) })),
    skipped: passages.filter(({ lines }) => lines.length === 0),
  };
}
