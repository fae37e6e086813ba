import { contextKeys } from '../../src/manifest/spec/schema/methods.js';
import { scopeKeys, serviceKeys } from '../../src/manifest/spec/schema/service.js';
import type { Definitions, JsonSchema } from './json-schema.js';

const HEADER = '// Generated from schema/ by `npm run spec`, so that the published types need no zod. Do not edit.';
const LINE_WIDTH = 120;

/** Definitions that are only a primitive type in TypeScript. */
const INLINED: Record<string, string> = { Text: 'string' };

/** Keys that several objects share, largest first. Each becomes an interface for the others to extend. */
const SHARED = Object.entries({ ServiceKeys: serviceKeys, ScopeKeys: scopeKeys, ContextKeys: contextKeys }).map(
  ([name, shape]) => ({ name, keys: Object.keys(shape) }),
);

export function typeDeclarations(definitions: Definitions): string {
  const everyKey = Object.entries(definitions.Spec?.properties ?? {});
  const shared = SHARED.map(({ name, keys }) =>
    declarationOf(name, { properties: Object.fromEntries(everyKey.filter(([key]) => keys.includes(key))) }),
  );
  const own = Object.entries(definitions).flatMap(([name, schema]) =>
    name in INLINED ? [] : declarationOf(name, schema),
  );
  return `${[HEADER, ...own, ...shared].join('\n\n')}\n`;
}

function declarationOf(name: string, schema: JsonSchema): string {
  const { properties, required } = schema;
  if (!properties) return aliasOf(name, schema);
  const base = SHARED.find((shared) => shared.name !== name && shared.keys.every((key) => key in properties));
  const own = Object.fromEntries(Object.entries(properties).filter(([key]) => !base?.keys.includes(key)));
  return `export interface ${name}${base ? ` extends ${base.name}` : ''} ${objectType({ properties: own, required }, '')}`;
}

/** An enumeration that is too long for one line gets a line for each value. */
function aliasOf(name: string, schema: JsonSchema): string {
  const line = `export type ${name} = ${typeOf(schema, '')};`;
  if (line.length <= LINE_WIDTH || !schema.enum) return line;
  return `export type ${name} =${schema.enum.map((value) => `\n  | '${value}'`).join('')};`;
}

function typeOf(schema: JsonSchema, indent: string): string {
  const inner = (part: unknown) => typeOf(part as JsonSchema, indent);
  const name = schema.$ref?.split('/').at(-1);
  if (name) return INLINED[name] ?? name;
  if (schema.allOf) return inner(schema.allOf[0]);
  if (schema.anyOf) return schema.anyOf.map(inner).join(' | ');
  if (schema.enum) return schema.enum.map((value) => `'${value}'`).join(' | ');
  if (schema.const !== undefined) return String(schema.const);
  if (schema.properties) return objectType(schema, indent);
  if (schema.type === 'object') return `Record<string, ${inner(schema.additionalProperties)}>`;
  if (schema.type !== 'array') return [schema.type].flat().join(' | ');
  const item = inner(schema.items);
  return item.includes(' | ') ? `(${item})[]` : `${item}[]`;
}

function objectType({ properties = {}, required = [] }: JsonSchema, outer: string): string {
  const indent = `${outer}  `;
  const members = Object.entries(properties as Definitions).flatMap(([key, schema]) => [
    ...(schema.description ? [`${indent}/** ${schema.description} */`] : []),
    `${indent}${key}${required.includes(key) ? '' : '?'}: ${typeOf(schema, indent)};`,
  ]);
  return ['{', ...members, `${outer}}`].join('\n');
}
