import { inputName, readText } from '../../files/read-input.js';
import { type Origin, UNKNOWN_ORIGIN } from '../../host/origin.js';
import type { FoundOutput, NamedHost, Passage } from '../../paste/passage.js';
import type { SavedOutputs } from '../../sources/definition.js';
import { InputError } from '../../text/errors.js';
import { counted, firstFew } from '../../text/format.js';
import { describeWarning, type ParseWarning } from '../../text/lines.js';
import { type FileProblem, type Snapshot, sourcesByName } from '../snapshot.js';
import { describeSkipped, hostsOf, isRead, outputsInText, type ReadOutput, readOutput } from './read-outputs.js';

export interface SavedOptions {
  /** Take a file with no output for a command that had nothing to report. */
  allowEmpty?: boolean;
  now?: Date;
}

export interface SavedHost {
  /** Set when a fleet tool names the host, or the files show several. */
  name?: string;
  snapshot: Snapshot;
}

/** One output, or the reason why there is none, or both if it was read only in part. */
interface Entry {
  file: string;
  host?: NamedHost;
  output?: ReadOutput;
  problem?: FileProblem;
}

const SKIPPED_TO_LIST = 8;
const EMPTY = new InputError('it is empty, as the output of a healthy host is, and that of a command that failed', {
  help: 'If you know that the command exited 0, pass --allow-empty. `solops record` keeps exit statuses.',
});

/** The hosts that saved outputs show, of any kinds and in any order. What cannot be read is in `fileProblems`. */
export function snapshotsFromFiles(paths: readonly string[], options: SavedOptions = {}): SavedHost[] {
  const { now = new Date() } = options;
  const files = [...new Set(paths)].map((path) => readFile(path, options));
  const entries = files.flatMap((file) => file.entries);
  const isOneHost = hostsOf(entries).length <= 1;
  const groups = new Map<string | undefined, Entry[]>(entries.length === 0 ? [[undefined, []]] : []);
  for (const entry of entries) {
    const key = isOneHost ? undefined : entry.host?.name;
    if (!groups.get(key)?.push(entry)) groups.set(key, [entry]);
  }
  return [...groups].map(([key, own], index) => {
    const destination = own.find(({ host }) => host?.isDestination)?.host?.name;
    const notes = index === 0 ? files.flatMap((file) => file.notes) : [];
    const fileProblems = [...own.flatMap(({ problem }) => problem ?? []), ...notes];
    const snapshot = { now, origin: originOf(destination), ...sourcesFrom(own, now), fileProblems };
    return { name: key ?? destination, snapshot };
  });
}

/** What the sources see of some outputs. */
export function savedOutputs(entries: readonly Pick<Entry, 'file' | 'output'>[], now: Date): SavedOutputs {
  const of = (kind: unknown) =>
    entries.flatMap(({ file, output }) => {
      if (!output || output.kind !== kind) return [];
      return { ...output.parsed, savedAt: { file, line: output.line, command: output.command } };
    });
  return { now, of: of as SavedOutputs['of'] };
}

function sourcesFrom(entries: Entry[], now: Date) {
  const saved = savedOutputs(entries, now);
  return sourcesByName((definition) => {
    const isGiven = definition.kinds.some((kind) => saved.of(kind).length > 0);
    return isGiven ? { status: 'loaded', value: definition.fromSaved(saved), loadedAt: now } : undefined;
  });
}

function readFile(path: string, { allowEmpty }: SavedOptions): { entries: Entry[]; notes: FileProblem[] } {
  const file = inputName(path);
  try {
    const { outputs, skipped } = outputsInText(readText(path, { lenient: true }));
    if (outputs.length === 0 && !allowEmpty) throw EMPTY;
    const judged = outputs.filter((output) => !(allowEmpty && mayBeCutOff(output) && !output.hasFailed));
    return { entries: judged.map((output) => entryOf(file, output)), notes: skippedNotes(file, skipped) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { entries: [{ file, problem: problemOf(file, error) }], notes: [] };
  }
}

/** No output is how a healthy host looks, and how a failed command does. Only a prompt after it shows which. */
function mayBeCutOff({ lines, hasEnded }: FoundOutput): boolean {
  return lines.length === 0 && !hasEnded;
}

function entryOf(file: string, found: FoundOutput): Entry {
  const { host, line } = found;
  const refused = (error: InputError): Entry => ({ file, host, problem: problemOf(file, error, line) });
  if (mayBeCutOff(found) && !found.hasFailed) return refused(EMPTY);
  const output = readOutput(found);
  if (!isRead(output)) return refused(output.error);
  const { kind, parsed } = output;
  if (!kind.mayBeEmpty && kind.records(parsed).length === 0 && parsed.warnings.length === 0) {
    return refused(new InputError('it has no row, so it shows nothing to check'));
  }
  return { file, host, output, problem: warningProblem(file, parsed.warnings) };
}

function problemOf(file: string, { reason, line, help }: InputError, fallbackLine?: number): FileProblem {
  return { file, message: new InputError(reason, { file, line: line ?? fallbackLine }).message, help };
}

function warningProblem(file: string, [first, ...others]: ParseWarning[]): FileProblem | undefined {
  if (!first) return undefined;
  const more = others.length > 0 ? ` (and ${counted(others.length, 'more line')})` : '';
  const message = `${file}:${first.line}: ${describeWarning(first)}${more}`;
  return { file, message, help: 'It may hide a problem. Save the whole output of each command.' };
}

function skippedNotes(file: string, skipped: Passage[]): FileProblem[] {
  if (skipped.length === 0) return [];
  const message = `${file}: skipped ${counted(skipped.length, 'part')} that solops does not read`;
  const places = describeSkipped(skipped).map(({ line, what }) => `Line ${line}: ${what}`);
  return [{ file, severity: 'note', message, details: firstFew(places, SKIPPED_TO_LIST) }];
}

/** A list of hosts, or a name for the machine that ran the tool, would lead a pasted command astray. */
function originOf(destination: string | undefined): Origin {
  const isUsable = destination !== undefined && /^(?!localhost\b|127\.)\w[\w.@-]*$/.test(destination);
  return isUsable ? { kind: 'ssh', destination } : UNKNOWN_ORIGIN;
}
