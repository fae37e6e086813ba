import { InputError } from '../../text/errors.js';
import { lineAt } from '../../text/line-at.js';
import { PLATFORMS } from '../../text/platform-names.js';
import type { HostFacts } from '../platform.js';
import { ENDINGS } from '../runner.js';
import { type IndexEntry, RECORDING_FORMAT_VERSION } from './recording.js';

export interface RecordingIndex {
  host: HostFacts;
  capturedAt: Date;
  commands: IndexEntry[];
}

interface Field {
  expected: string;
  test(value: unknown): boolean;
  optional?: boolean;
}

const MAX_COMMANDS = 50_000;
// Each command takes up to three. JSON.parse would spend seconds and most of a gigabyte on millions.
const MAX_LISTS_AND_OBJECTS = 4 * MAX_COMMANDS;
const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:?\d\d)$/;

const isText = (value: unknown) => typeof value === 'string';
const isTexts = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);
const isCount = (value: unknown) => Number.isInteger(value) && (value as number) >= 0;
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const oneOf = (words: readonly unknown[]): Field => ({
  expected: `one of ${words.join(', ')}`,
  test: (value) => words.includes(value),
});

const TEXT: Field = { expected: 'a string', test: isText };
const FILE_NAME: Field = {
  expected: "the name of a file in the recording's own folder",
  test: (value) => isText(value) && /^(?!\.\.?$)[^/\\\0]{1,255}$/.test(value),
  optional: true,
};

const INDEX_FIELDS: Record<string, Field> = {
  formatVersion: { expected: 'a whole number from 1', test: (value) => isCount(value) && value !== 0 },
  capturedAt: {
    expected: 'a time like 2026-03-14T03:12:40Z',
    test: (value) => isText(value) && ISO_TIME.test(value) && !Number.isNaN(Date.parse(value)),
  },
  host: { expected: 'an object', test: isObject },
  commands: {
    expected: `a list of at most ${MAX_COMMANDS} objects`,
    test: (value) => Array.isArray(value) && value.length <= MAX_COMMANDS && value.every(isObject),
  },
};

const HOST_FIELDS: Record<keyof HostFacts, Field> = {
  hostname: TEXT,
  platform: oneOf([...PLATFORMS, 'other']),
  release: TEXT,
  version: TEXT,
  zone: { expected: 'a string or null', test: (value) => value === null || isText(value) },
};

const ENTRY_FIELDS: Record<keyof IndexEntry, Field> = {
  argv: { expected: 'a list of one or more strings', test: (value) => isTexts(value) && value.length > 0 },
  ending: { ...oneOf(ENDINGS), optional: true },
  exitCode: { expected: 'a whole number', test: (value) => value === null || isCount(value), optional: true },
  stdout: FILE_NAME,
  stdoutLines: { expected: 'a whole number', test: isCount, optional: true },
  stderr: FILE_NAME,
  input: { ...TEXT, optional: true },
  change: { ...TEXT, optional: true },
  after: { expected: 'a list of strings', test: isTexts, optional: true },
};

/** Reads the text of `recording.json`. Checked by hand, since the demo's first frame waits for it. */
export function checkIndex(text: string): RecordingIndex {
  const index = parseJson(text);
  if (!isObject(index) || !('formatVersion' in index)) {
    throw new InputError('this is not a solops recording: it has no formatVersion');
  }
  if (typeof index.formatVersion === 'number' && index.formatVersion > RECORDING_FORMAT_VERSION) {
    throw new InputError(
      `the recording is in format version ${index.formatVersion}, newer than the ${RECORDING_FORMAT_VERSION} that this solops reads`,
      { help: 'Upgrade solops to open it.' },
    );
  }
  const check = (object: unknown, fields: Record<string, Field>, prefix: string) => {
    const problem = fieldProblem(object as Record<string, unknown>, fields);
    if (problem) throw damaged(`${prefix}${problem.key} ${problem.reason}`, lineOfKey(text, problem.key));
  };
  check(index, INDEX_FIELDS, '');
  check(index.host, HOST_FIELDS, 'host.');
  const commands = index.commands as Record<string, unknown>[];
  for (const [position, entry] of commands.entries()) {
    const problem = entryProblem(entry);
    if (problem) throw damaged(`commands[${position}].${problem}`, lineOfKey(text, 'argv', position));
  }
  const { hostname, platform, release, version, zone } = index.host as HostFacts;
  return {
    host: { hostname, platform, release, version, zone },
    capturedAt: new Date(index.capturedAt as string),
    commands: commands as unknown as IndexEntry[],
  };
}

export function damaged(reason: string, line?: number): InputError {
  return new InputError(`the recording is damaged: ${reason}`, { line });
}

function parseJson(text: string): unknown {
  if (text.split(/[[{]/, MAX_LISTS_AND_OBJECTS + 2).length > MAX_LISTS_AND_OBJECTS + 1) {
    throw new InputError(`it holds more than the limit of ${MAX_LISTS_AND_OBJECTS} lists and objects`);
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = Number(/at position (\d+)/.exec(message)?.[1]);
    const isCutOff = message.includes('end of JSON') || position >= text.trimEnd().length;
    if (isCutOff) throw damaged('this file is cut off', lineAt(text, text.trimEnd().length));
    const cause = message.replace(/(?: in JSON)? at position.*| is not valid JSON$/s, '').replace(/\s+/g, ' ');
    throw damaged(`this is not JSON: ${cause}`, Number.isNaN(position) ? undefined : lineAt(text, position));
  }
}

function fieldProblem(object: Record<string, unknown>, fields: Record<string, Field>) {
  for (const [key, { expected, test, optional }] of Object.entries(fields)) {
    if (object[key] === undefined && !optional) return { key, reason: 'is missing' };
    if (object[key] !== undefined && !test(object[key])) return { key, reason: `must be ${expected}` };
  }
  return undefined;
}

/** Unknown keys are refused: a misspelt `stdout` would make a report of faults read as an empty one. */
function entryProblem(entry: Record<string, unknown>): string | undefined {
  const unknown = Object.keys(entry).find((key) => !Object.hasOwn(ENTRY_FIELDS, key));
  if (unknown !== undefined) return `${unknown.slice(0, 60)} is not a known key`;
  const problem = fieldProblem(entry, ENTRY_FIELDS);
  if (problem) return `${problem.key} ${problem.reason}`;
  const hasExited = (entry.ending ?? 'exited') === 'exited';
  if (hasExited && entry.exitCode === null) return 'exitCode must be a whole number, since the command exited';
  return entry.stdoutLines && entry.stdout === undefined ? 'stdout is missing' : undefined;
}

function lineOfKey(text: string, key: string, occurrence = 0): number | undefined {
  let at = text.indexOf(`"${key}"`);
  for (let skipped = 0; skipped < occurrence && at !== -1; skipped += 1) at = text.indexOf(`"${key}"`, at + 1);
  return at === -1 ? undefined : lineAt(text, at);
}
