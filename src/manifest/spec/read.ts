import { dirname, isAbsolute, join, resolve } from 'node:path';
import { inputName, readText } from '../../files/read-input.js';
import { InputError } from '../../text/errors.js';
import { parseYaml, type YamlOptions } from '../../text/yaml.js';
import { Budget, placeOf, plainValue, type YamlNode } from '../../text/yaml-tree.js';
import { checkSpec } from './check.js';
import { expandSpec, without } from './expand.js';
import { MAX_FILE_BYTES, MAX_FILES } from './limits.js';
import { merged } from './merge.js';
import { refuseOtherFormats } from './other-formats.js';
import { type Locate, located, SpecError } from './problem.js';
import type { Spec } from './types.js';

export interface ReadSpecOptions {
  /** Named in messages; `extends` is relative to it. */
  file?: string;
  /** What `--set` gives. */
  variables?: Readonly<Record<string, string>>;
}

export interface LoadedSpec {
  /** With its bases merged in, its variables replaced and its instances made. */
  spec: Spec;
  locate: Locate;
}

/** `-` is standard input. Throws an `InputError`, or a `SpecError` that lists every fault in the spec's shape. */
export function readSpec(path: string, options: Omit<ReadSpecOptions, 'file'> = {}): LoadedSpec {
  return parseSpec(readText(path, { maxBytes: MAX_FILE_BYTES }), { ...options, file: inputName(path) });
}

export function parseSpec(text: string, { file, variables = {} }: ReadSpecOptions = {}): LoadedSpec {
  const reading = { budget: new Budget('spec'), files: 1 };
  const tree = expandSpec(readWithBases(text, file, [], reading), variables, new Budget('spec'));
  const locate: Locate = (path) => placeOf(tree, path);
  const { value, problems } = checkSpec(plainValue(tree));
  if (problems) throw new SpecError(located(problems, locate));
  return { spec: value, locate };
}

interface Reading {
  budget: Budget;
  files: number;
}

const helpFor: YamlOptions['helpFor'] = (fault, sourceLine) => {
  if (fault === 'second-document') return 'List several services under `services`.';
  return /[[{].*\$\{/.test(sourceLine) ? 'Between brackets or braces, quote a value that holds a variable.' : undefined;
};

function readWithBases(text: string, file: string | undefined, extending: string[], reading: Reading): YamlNode {
  refuseOtherFormats(text, file);
  const own = parseYaml(text, { file, budget: reading.budget, helpFor });
  if (!own) throw new InputError('the spec is empty', { file });
  if (!(own.value instanceof Map)) {
    throw new InputError('a spec is a map of keys, such as `name: site/web`', own.place);
  }
  const reference = own.value.get('extends');
  if (!reference) return own;
  const chain = file === undefined ? extending : [...extending, file];
  const references = Array.isArray(reference.value) ? reference.value : [reference];
  const bases = references.map((item) => readBase(item, chain, reading));
  return [...bases, without(own, 'extends')].reduce((base, over) => merged(base, over));
}

function readBase({ place, value }: YamlNode, chain: string[], reading: Reading): YamlNode {
  if (typeof value !== 'string') throw new InputError('`extends` must be a path, or a list of paths', place);
  const path = isAbsolute(value) ? value : join(dirname(place.file ?? '.'), value);
  if (chain.some((earlier) => resolve(earlier) === resolve(path))) {
    throw new InputError(`specs extend each other: ${[...chain, path].join(' -> ')}`, place);
  }
  reading.files += 1;
  if (reading.files > MAX_FILES)
    throw new InputError(`\`extends\` reads more than the limit of ${MAX_FILES} files`, place);
  return readWithBases(readBaseText(path, place), path, chain, reading);
}

function readBaseText(path: string, place: YamlNode['place']): string {
  try {
    return readText(path === '-' ? './-' : path, { maxBytes: MAX_FILE_BYTES });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`cannot extend ${error.message}`, { ...place, help: error.help, cause: error });
  }
}
