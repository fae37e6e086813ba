import { didYouMean } from '../../../text/suggest.js';
import { type KeyPath, showPath } from '../../../text/yaml-tree.js';
import { type SpecDiagnostic, specProblem } from '../../spec/problem.js';

/** The keys that npm smfgen accepts both at the top and in a method. */
export interface TritonMethod {
  exec?: string;
  timeout?: number;
  user?: string;
  group?: string;
  privileges?: string[];
  working_directory?: string;
  environment?: Record<string, string | number | boolean>;
}

/** The input of npm smfgen 1.2.0, from its JSON or its flags. */
export interface TritonConfig extends TritonMethod {
  ident?: string;
  label?: string;
  category?: string | null;
  dependencies?: string[];
  enabled?: boolean;
  start?: string | TritonMethod;
  stop?: string | TritonMethod;
  refresh?: string | TritonMethod;
}

export const METHOD_NAMES = ['start', 'stop', 'refresh'] as const;

type Kind = [description: string, fits: (value: unknown) => boolean];

const isText = (value: unknown) => typeof value === 'string';
const isMap = (value: unknown): value is object => typeof value === 'object' && value !== null && !Array.isArray(value);
const TEXT: Kind = ['a string', isText];
const TEXTS: Kind = ['a list of strings', (value) => Array.isArray(value) && value.every(isText)];
const METHOD: Kind = ['a string or an object', (value) => isText(value) || isMap(value)];

const METHOD_KINDS: Record<string, Kind> = {
  exec: TEXT,
  timeout: ['a number', (value) => typeof value === 'number'],
  user: TEXT,
  group: TEXT,
  privileges: TEXTS,
  working_directory: TEXT,
  environment: [
    'an object of strings',
    (value) => isMap(value) && Object.values(value).every((item) => typeof item !== 'object'),
  ],
  enabled: ['true or false', (value) => typeof value === 'boolean'],
};

const TOP_KINDS: Record<string, Kind> = {
  ...METHOD_KINDS,
  ident: TEXT,
  label: TEXT,
  category: ['a string', (value) => value === null || isText(value)],
  dependencies: TEXTS,
  start: METHOD,
  stop: METHOD,
  refresh: METHOD,
};

/** Checked by hand rather than by a schema, so that the drop-in starts about as fast as what it replaces. */
export function checkTritonConfig(config: TritonConfig): SpecDiagnostic[] {
  const methods = METHOD_NAMES.flatMap((name) => {
    const method = config[name];
    return isMap(method) ? checkKeys(method, METHOD_KINDS, [name]) : [];
  });
  const missing = (['ident', 'label'] as const).filter((key) => config[key] === undefined);
  const hasStart = isText(config.start) || (config.start?.exec ?? config.exec) !== undefined;
  return [
    ...checkKeys(config, TOP_KINDS, []),
    ...methods,
    ...[...missing, ...(hasStart ? [] : ['start'])].map((key) => specProblem([key], `\`${key}\` is missing`)),
  ];
}

function checkKeys(fields: object, kinds: Record<string, Kind>, at: KeyPath): SpecDiagnostic[] {
  return Object.entries(fields).flatMap(([key, value]): SpecDiagnostic[] => {
    const path = [...at, key];
    const kind = Object.hasOwn(kinds, key) ? kinds[key] : undefined;
    if (value === undefined) return [];
    if (!kind) {
      const help = didYouMean(key, Object.keys(kinds)) ?? 'With `name` in place of `ident`, this is a full spec.';
      return [{ ...specProblem(path, `\`${key}\` is ignored, as npm smfgen ignores it`, help), severity: 'warning' }];
    }
    const [description, fits] = kind;
    return fits(value) ? [] : [specProblem(path, `\`${showPath(path)}\` must be ${description}`)];
  });
}
