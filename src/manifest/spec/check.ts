import type * as z from 'zod/mini';
import { didYouMean } from '../../text/suggest.js';
import { type KeyPath, type SpecDiagnostic, showPath, specProblem } from './problem.js';
import { spec } from './schema/service.js';
import type { Spec } from './types.js';

type Issue = z.core.$ZodIssue;
export type Checked<T> = { value: T; problems?: undefined } | { value?: undefined; problems: SpecDiagnostic[] };

const MAX_PROBLEMS = 100;

/** Words from npm smfgen, the XML and systemd, which no spelling check would connect with ours. */
const SYNONYMS = new Map([
  ['label', 'common_name'],
  ['exec', 'start'],
  ['command', 'start'],
  ['env', 'environment'],
  ['cwd', 'working_directory'],
  ['duration', 'model'],
  ['depends_on', 'requires'],
  ['after', 'requires'],
  ['timeout_seconds', 'timeout'],
  ['reload', 'refresh'],
  ['profile', 'rbac_profile'],
  ['template', 'common_name'],
]);

/** Resolved before the schema sees a spec. */
const COMPOSING_KEYS = ['extends', 'vars', 'each_instance'];

const KIND_NAMES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a map',
  record: 'a map',
};

export function checkSpec(value: unknown): Checked<Spec> {
  const result = spec.safeParse(value, { error: listKnownKeys, reportInput: true, jitless: true });
  if (result.success) return { value: result.data };
  return { problems: explainAll(result.error.issues, []) };
}

/** Only here does zod say which object refused a key, so its keys travel on in the message. */
function listKnownKeys(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== 'unrecognized_keys') return undefined;
  return Object.keys((issue.inst as z.ZodMiniObject).shape).join(' ');
}

function explainAll(issues: readonly Issue[], parent: KeyPath): SpecDiagnostic[] {
  const problems = issues.slice(0, MAX_PROBLEMS).flatMap((issue) => explain(issue, parent));
  return problems.slice(0, MAX_PROBLEMS);
}

function explain(issue: Issue, parent: KeyPath): SpecDiagnostic[] {
  const path = [...parent, ...(issue.path as KeyPath)];
  const subject = path.length === 0 ? 'a spec' : `\`${showPath(path)}\``;
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.slice(0, MAX_PROBLEMS).map((key) => unknownKey(path, key, issue.message.split(' ')));
  }
  if (issue.input === undefined) return [specProblem(path, `${subject} is missing`)];
  if (issue.code === 'invalid_union') {
    const fitting = issue.errors.find((branch) => !branch.every(isWrongKind));
    if (fitting) return explainAll(fitting, path);
  }
  if (!isWrongKind({ ...issue, path: [] }))
    return [specProblem(path, `${subject} ${issue.message}, not ${show(issue.input)}`)];
  const expected = new Intl.ListFormat('en', { type: 'disjunction' }).format(new Set(expectations(issue)));
  return [specProblem(path, `${subject} must be ${expected}, not ${show(issue.input)}`, helpFor(issue, path))];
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

function helpFor(issue: Issue, path: KeyPath): string | undefined {
  if (path.at(-1) === 'dependencies' && Array.isArray(issue.input)) return 'For a plain list, use `requires`.';
  if (typeof issue.input !== 'string') return undefined;
  const choices = expectations(issue).filter((choice) => choice.startsWith('`'));
  const words = choices.map((choice) => choice.slice(1, -1));
  return didYouMean(issue.input, words);
}

function unknownKey(parent: KeyPath, key: string, known: string[]): SpecDiagnostic {
  const synonym = SYNONYMS.get(key);
  const candidates = known.includes('instances') ? [...known, ...COMPOSING_KEYS] : known;
  const suggestion = didYouMean(synonym && known.includes(synonym) ? synonym : key, candidates);
  const where = parent.length === 0 ? '' : ` in \`${showPath(parent)}\``;
  return specProblem([...parent, key], `unknown key \`${key}\`${where}`, suggestion ?? keysHelp(parent, known));
}

function keysHelp(parent: KeyPath, known: string[]): string {
  if (parent.at(-2) === 'properties' && known.includes('value')) return 'Name a property as group/name: config/port.';
  return known.length > 12 ? 'docs/spec.md lists the keys.' : `The keys here are ${known.join(', ')}.`;
}

function show(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null) return Object.keys(value).length === 0 ? 'empty' : 'a map';
  return `\`${String(value).slice(0, 80)}\``;
}
