import type { Definitions, JsonSchema } from './json-schema.js';

const HEADER = '// Generated from schema/ by `npm run spec`, so that the published types need no zod. Do not edit.';

/** Definitions that are only a primitive type in TypeScript. */
const INLINED: Record<string, string> = { Text: 'string' };

export function typeDeclarations(definitions: Definitions): string {
  const declarations = Object.entries(definitions)
    .filter(([name]) => !(name in INLINED))
    .map(([name, schema]) =>
      schema.properties
        ? `export interface ${name} ${typeOf(schema, '')}`
        : `export type ${name} = ${typeOf(schema, '')};`,
    );
  return `${[HEADER, ...declarations].join('\n\n')}\n`;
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
