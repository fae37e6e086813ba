import { checkShape } from '../../text/shape.js';
import { didYouMean } from '../../text/suggest.js';
import type { KeyPath } from '../../text/yaml-tree.js';
import { type SpecDiagnostic, specProblem } from './problem.js';
import { spec } from './schema/service.js';
import type { Spec } from './types.js';

type CheckedSpec = { value: Spec; problems?: undefined } | { value?: undefined; problems: SpecDiagnostic[] };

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

export function checkSpec(data: unknown): CheckedSpec {
  const { value, problems } = checkShape(spec, data, { subject: 'a spec', keyHelp, valueHelp });
  return problems
    ? { problems: problems.map(({ path, message, help }) => specProblem(path, message, help)) }
    : { value };
}

function valueHelp(path: KeyPath, value: unknown): string | undefined {
  return path.at(-1) === 'dependencies' && Array.isArray(value) ? 'For a plain list, use `requires`.' : undefined;
}

function keyHelp(parent: KeyPath, key: string, known: string[]): string | undefined {
  const synonym = SYNONYMS.get(key);
  const candidates = known.includes('instances') ? [...known, ...COMPOSING_KEYS] : known;
  const suggestion = didYouMean(synonym && known.includes(synonym) ? synonym : key, candidates);
  if (suggestion) return suggestion;
  if (parent.at(-2) === 'properties' && known.includes('value')) return 'Name a property as group/name: config/port.';
  return known.length > 12 ? 'docs/spec.md lists the keys.' : undefined;
}
