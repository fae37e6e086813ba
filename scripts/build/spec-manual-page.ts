import { readFileSync } from 'node:fs';
import { item, page, roff, section } from './roff.js';

export const SPEC_PAGE = 'smfgen-spec';

/** The part of JSON Schema that the spec's schema uses. */
interface Schema {
  $ref?: string;
  description?: string;
  type?: string | string[];
  enum?: string[];
  const?: unknown;
  anyOf?: Schema[];
  allOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
}
type Definitions = Record<string, Schema>;

const DESCRIPTION = [
  'A spec is a YAML or JSON file that describes a service for the Service Management Facility (SMF). `smfgen` turns it into a manifest, and `solops validate` and `solops import` take it in place of one.',
  'Most services need only `name` and `start`. Values stay as they are typed, so 0644 and 1.10 are not rewritten. An unknown key is an error.',
  'Below, each key is followed by the forms that its value can take. A name in capitals stands for a map, whose keys are under MAPS.',
];
const VARIABLES = [
  '`vars` gives variables their defaults, `--set name=value` overrides them, and `${name}` uses one in any key or value. `$HOME` is left for the shell; for `${HOME}`, write `$${HOME}`.',
  '`extends` names one or more base specs, relative to this file. Maps are merged key by key, other values replace those of the base, and `null` removes a key. Variables are replaced after the merge.',
];
const EXAMPLES = ['manifests/hello.yaml', 'manifests/jws.yaml'];

/** Schema types that have a plain word. Any value can be a variable, which the page says once. */
const PLAIN_FORMS: Record<string, string[]> = {
  Text: ['text'],
  PropertyScalar: ['text'],
  WholeNumber: ['a whole number'],
  VariableOrNull: [],
  string: ['text'],
  number: ['a number'],
  boolean: ['true', 'false'],
  object: ['a map'],
  null: [],
};

/** The manual page of the spec. Its keys come from the JSON Schema, and its examples from the shipped specs. */
export function specManualPage(): string {
  const { definitions }: { definitions: Definitions } = JSON.parse(readFileSync('schema/spec.schema.json', 'utf8'));
  const topLevel = definitions.Spec?.properties ?? {};
  const maps = Object.entries(definitions).filter(([name, { properties }]) => properties && name !== 'Spec');
  return page(SPEC_PAGE, 5, [
    ...section('NAME', [`${roff(SPEC_PAGE)} \\- describe an SMF service in YAML or JSON`]),
    ...section('DESCRIPTION', paragraphs(DESCRIPTION)),
    ...section('KEYS', keyItems(topLevel, definitions)),
    ...section(
      'MAPS',
      maps.flatMap(([name, { properties = {} }]) => mapSection(name, properties, topLevel, definitions)),
    ),
    ...section('VARIABLES AND BASE SPECS', paragraphs(VARIABLES)),
    ...section('EXAMPLES', EXAMPLES.flatMap(example)),
    ...section(
      'FILES',
      item('schema/spec.schema.json', 'The JSON Schema of a spec, in the package, for completion in an editor.'),
    ),
    ...section('SEE ALSO', [roff('`smfgen`(1), `solops-validate`(1), `solops-import`(1)')]),
  ]);
}

function mapSection(name: string, keys: Definitions, topLevel: Definitions, definitions: Definitions): string[] {
  const isShared = (key: string) => JSON.stringify(keys[key]) === JSON.stringify(topLevel[key]);
  const shared = Object.keys(keys).filter(isShared);
  const own = Object.fromEntries(Object.entries(keys).filter(([key]) => !isShared(key)));
  const also = `It also takes these, as under KEYS: ${shared.map((key) => `\`${key}\``).join(', ')}.`;
  return [`.SS ${roff(titleOf(name))}`, ...keyItems(own, definitions), ...paragraphs(shared.length > 0 ? [also] : [])];
}

function keyItems(keys: Definitions, definitions: Definitions): string[] {
  return Object.entries(keys).flatMap(([key, schema]) => [
    '.TP',
    `\\fB${roff(key)}\\fR: ${roff(formsOf(schema, definitions).join(' | ') || 'any value')}`,
    roff(schema.description ?? '') || '\\&',
  ]);
}

function formsOf(schema: Schema, definitions: Definitions): string[] {
  const formsIn = (inner: Schema) => formsOf(inner, definitions);
  const either = (inner: Schema) => {
    const forms = formsIn(inner);
    return forms.length > 1 ? `(${forms.join(' | ')})` : (forms[0] ?? 'any value');
  };
  const { $ref, anyOf = schema.allOf, items, properties, additionalProperties } = schema;
  if ($ref) {
    const name = $ref.replace('#/definitions/', '');
    const target = definitions[name] ?? {};
    return PLAIN_FORMS[name] ?? (target.properties ? [titleOf(name)] : formsIn(target));
  }
  if (anyOf) return [...new Set(anyOf.flatMap(formsIn))];
  if (schema.enum) return schema.enum;
  if (schema.const !== undefined) return [String(schema.const)];
  if (items) return [`a list of ${either(items)}`];
  if (properties) return [inlineMap(Object.keys(properties), definitions)];
  if (typeof additionalProperties === 'object') return [`a map from names to ${either(additionalProperties)}`];
  return [schema.type ?? []].flat().flatMap((type) => PLAIN_FORMS[type] ?? type);
}

/** A map that the schema does not name. One that only adds to a named map is described by what it adds. */
function inlineMap(keys: string[], definitions: Definitions): string {
  for (const [name, { properties }] of Object.entries(definitions)) {
    const known = Object.keys(properties ?? {});
    const added = keys.filter((key) => !known.includes(key));
    const isBase = known.length > added.length && known.every((key) => keys.includes(key));
    if (isBase) return [titleOf(name), ...added].join(' with ');
  }
  return `a map of ${keys.join(', ')}`;
}

/** `PROPERTY-GROUP` for `PropertyGroupSpec`. */
function titleOf(definition: string): string {
  if (definition === 'Spec') return 'whole specs';
  return definition
    .replace(/Spec$/, '')
    .replace(/(?<=.)[A-Z]/g, '-$&')
    .toUpperCase();
}

function paragraphs(texts: string[]): string[] {
  return texts.flatMap((text) => ['.PP', roff(text)]);
}

function example(path: string): string[] {
  const lines = readFileSync(path, 'utf8').trimEnd().split('\n');
  const shown = lines.filter((line) => !line.includes('yaml-language-server'));
  return [`.SS ${roff(path)}`, '.nf', ...shown.map(roff), '.fi'];
}
