import type * as z from 'zod/mini';
import { didYouMean } from './suggest.js';
import { type KeyPath, showPath } from './yaml-tree.js';

type Issue = z.core.$ZodIssue;

/** One way in which data does not fit its schema. `placeOf` turns the path into a line of a YAML file. */
export interface ShapeProblem {
  path: KeyPath;
  message: string;
  help?: string;
}

export interface ShapeWording {
  /** What to call the whole value, such as `a spec`. */
  subject: string;
  /** Advice on an unknown key, in place of the nearest known key or the list of them. */
  keyHelp?: (parent: KeyPath, key: string, known: string[]) => string | undefined;
  /** Advice on a value of the wrong kind. */
  valueHelp?: (path: KeyPath, value: unknown) => string | undefined;
}

const MAX_PROBLEMS = 100;

const KIND_NAMES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a map',
  record: 'a map',
};

/** The keys that a strict object accepts, by the list of those that it refused. A finished issue does not say. */
const knownKeys = new WeakMap<readonly string[], string[]>();

/** Checks data against a zod schema. A message of the schema's own must read on from the key: "must be a date". */
export function checkShape<T>(
  schema: z.ZodMiniType<T>,
  value: unknown,
  wording: ShapeWording,
): { value: T; problems?: undefined } | { value?: undefined; problems: ShapeProblem[] } {
  const result = schema.safeParse(value, { error: rememberKnownKeys, reportInput: true, jitless: true });
  return result.success ? { value: result.data } : { problems: explainAll(result.error.issues, [], wording) };
}

function rememberKnownKeys(issue: z.core.$ZodRawIssue): undefined {
  if (issue.code === 'unrecognized_keys') knownKeys.set(issue.keys, Object.keys((issue.inst as z.ZodMiniObject).shape));
}

function explainAll(issues: readonly Issue[], parent: KeyPath, wording: ShapeWording): ShapeProblem[] {
  const problems = issues.slice(0, MAX_PROBLEMS).flatMap((issue) => explain(issue, parent, wording));
  return problems.slice(0, MAX_PROBLEMS);
}

function explain(issue: Issue, parent: KeyPath, wording: ShapeWording): ShapeProblem[] {
  const path = [...parent, ...(issue.path as KeyPath)];
  const subject = path.length === 0 ? wording.subject : `\`${showPath(path)}\``;
  if (issue.code === 'unrecognized_keys') {
    const known = knownKeys.get(issue.keys) ?? [];
    return issue.keys.slice(0, MAX_PROBLEMS).map((key) => ({
      path: [...path, key],
      message: `unknown key \`${key}\`${path.length === 0 ? '' : ` in ${subject}`}`,
      help: wording.keyHelp?.(path, key, known) ?? didYouMean(key, known) ?? `The keys here are ${known.join(', ')}.`,
    }));
  }
  if (issue.input === undefined) return [{ path, message: `${subject} is missing` }];
  if (issue.code === 'invalid_union') {
    const fitting = issue.errors.find((branch) => !branch.every(isWrongKind));
    if (fitting) return explainAll(fitting, path, wording);
  }
  if (!isWrongKind({ ...issue, path: [] })) {
    return [{ path, message: `${subject} ${issue.message}, not ${show(issue.input)}` }];
  }
  const expected = new Intl.ListFormat('en', { type: 'disjunction' }).format(new Set(expectations(issue)));
  const suggestion = typeof issue.input === 'string' ? didYouMean(issue.input, choices(issue)) : undefined;
  const help = wording.valueHelp?.(path, issue.input) ?? suggestion;
  return [{ path, message: `${subject} must be ${expected}, not ${show(issue.input)}`, help }];
}

/** True when a branch of a union was never the one meant, as opposed to having a fault inside it. */
function isWrongKind(issue: Issue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === 'invalid_union') return issue.errors.every((branch) => branch.every(isWrongKind));
  return issue.code === 'invalid_type' || issue.code === 'invalid_value';
}

function expectations(issue: Issue): string[] {
  if (issue.code === 'invalid_union') return issue.errors.flat().flatMap(expectations);
  if (issue.code === 'invalid_value') return issue.values.map((value) => `\`${String(value)}\``);
  return issue.code === 'invalid_type' ? [KIND_NAMES[issue.expected] ?? issue.expected] : [];
}

function choices(issue: Issue): string[] {
  if (issue.code === 'invalid_union') return issue.errors.flat().flatMap(choices);
  return issue.code === 'invalid_value' ? issue.values.map(String) : [];
}

function show(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null) return Object.keys(value).length === 0 ? 'empty' : 'a map';
  return `\`${String(value).slice(0, 80)}\``;
}
