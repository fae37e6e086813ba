import * as z from 'zod/mini';
import { ENDINGS } from '../host/runner.js';
import { InputError } from '../text/errors.js';
import { lineAt } from '../text/line-at.js';
import { PLATFORMS } from '../text/platform-names.js';
import { damaged, type IndexEntry, RECORDING_FORMAT_VERSION } from './recording.js';

const MAX_COMMANDS = 50_000;
// A command has up to three lists and objects. JSON.parse would spend seconds and most of a gigabyte on millions.
const MAX_LISTS_AND_OBJECTS = 4 * MAX_COMMANDS;
const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:?\d\d)$/;

const NOT_TEXT = 'must be a string';
const NOT_WHOLE = 'must be a whole number';
const NOT_COMMANDS = `must be a list of at most ${MAX_COMMANDS} objects`;

const oneOf = <const Word extends string>(words: readonly Word[]) =>
  z.enum(words, `must be one of ${words.join(', ')}`);
const textThat = (test: (text: string) => boolean, message: string) => z.string(message).check(z.refine(test, message));
const countFrom = (least: number, message: string) => z.int(message).check(z.minimum(least, message));
// z.array would collect an issue for every item, and a damaged file can have millions.
const textList = (least: number, message: string) =>
  z.custom<string[]>((list) => Array.isArray(list) && list.length >= least && list.every(isText), message);

const isText = (value: unknown) => typeof value === 'string';
// Naming z.core would keep all of zod, with its locales, in the bundle.
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isTime = (text: string) => ISO_TIME.test(text) && !Number.isNaN(Date.parse(text));
const isFileName = (text: string) => /^(?!\.\.?$)[^/\\\0]{1,255}$/.test(text);
const fileName = textThat(isFileName, "must be the name of a file in the recording's own folder");

/** Unknown keys are dropped, so that a later release can add one without a new format version. */
const indexSchema = z.object({
  formatVersion: countFrom(1, `${NOT_WHOLE} from 1`),
  capturedAt: textThat(isTime, 'must be a time like 2026-03-14T03:12:40Z'),
  host: z.object(
    {
      hostname: z.string(NOT_TEXT),
      platform: oneOf([...PLATFORMS, 'other']),
      release: z.string(NOT_TEXT),
      version: z.string(NOT_TEXT),
      zone: z.nullable(z.string('must be a string or null')),
    },
    'must be an object',
  ),
  sources: z.optional(textList(0, 'must be a list of strings')),
  commands: z.custom<object[]>(
    (list) => Array.isArray(list) && list.length <= MAX_COMMANDS && list.every(isObject),
    NOT_COMMANDS,
  ),
});

/** Unknown keys are refused: a misspelt `stdout` would make a report of faults read as an empty one. */
const entrySchema = z
  .strictObject({
    argv: textList(1, 'must be a list of one or more strings'),
    ending: z.optional(oneOf(ENDINGS)),
    exitCode: z.nullish(countFrom(0, NOT_WHOLE)),
    stdout: z.optional(fileName),
    stdoutLines: z.optional(countFrom(0, NOT_WHOLE)),
    stderr: z.optional(fileName),
    input: z.optional(z.string(NOT_TEXT)),
    change: z.optional(z.string(NOT_TEXT)),
    after: z.optional(textList(0, 'must be a list of strings')),
  } satisfies Record<keyof IndexEntry, unknown>)
  .check(
    z.refine(({ ending = 'exited', exitCode }) => ending !== 'exited' || exitCode !== null, {
      path: ['exitCode'],
      error: `${NOT_WHOLE}, since the command exited`,
    }),
    z.refine(({ stdout, stdoutLines }) => !stdoutLines || stdout !== undefined, {
      path: ['stdout'],
      error: 'is missing',
    }),
  );

/** Reads the text of `recording.json`, and throws at the first thing that is wrong. */
export function checkIndex(text: string) {
  const json = parseJson(text);
  if (!isObject(json) || !('formatVersion' in json)) {
    throw new InputError('this is not a solops recording: it has no formatVersion');
  }
  if (typeof json.formatVersion === 'number' && json.formatVersion > RECORDING_FORMAT_VERSION) {
    throw new InputError(
      `the recording is in format version ${json.formatVersion}, newer than the ${RECORDING_FORMAT_VERSION} that this solops reads`,
      { help: 'Upgrade solops to open it.' },
    );
  }
  const { formatVersion: _, ...index } = parse(indexSchema, json, '', (key) => lineOfKey(text, key));
  const commands = index.commands.map((entry, position) =>
    parse(entrySchema, entry, `commands[${position}].`, () => lineOfKey(text, 'argv', position)),
  );
  return { ...index, capturedAt: new Date(index.capturedAt), commands };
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

function parse<T>(
  schema: z.ZodMiniType<T>,
  value: unknown,
  prefix: string,
  lineOf: (key: string) => number | undefined,
) {
  const { success, data, error } = schema.safeParse(value, { reportInput: true });
  if (success) return data;
  // The outermost issue comes first, since a misspelt key is also a missing one.
  const issue = error.issues.reduce((first, next) => (next.path.length < first.path.length ? next : first));
  const problem =
    issue.code === 'unrecognized_keys'
      ? `${issue.keys[0]?.slice(0, 60)} is not a known key`
      : `${issue.path.join('.')} ${issue.input === undefined ? 'is missing' : issue.message}`;
  throw damaged(`${prefix}${problem}`, lineOf(String(issue.path.at(-1))));
}

function lineOfKey(text: string, key: string, occurrence = 0): number | undefined {
  let at = text.indexOf(`"${key}"`);
  for (let skipped = 0; skipped < occurrence && at !== -1; skipped += 1) at = text.indexOf(`"${key}"`, at + 1);
  return at === -1 ? undefined : lineAt(text, at);
}
