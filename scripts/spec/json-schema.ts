import * as z from 'zod/mini';
import { annotations } from '../../src/manifest/spec/schema/basics.js';
import { spec } from '../../src/manifest/spec/schema/service.js';

export type JsonSchema = z.core.JSONSchema.JSONSchema;
export type Definitions = Record<string, JsonSchema>;

const reference = (name: string): JsonSchema => ({ $ref: `#/definitions/${name}` });

/** The spec as the generator takes it: bases merged, variables replaced, instances made. */
export function resolvedDefinitions(): Definitions {
  const { definitions } = z.toJSONSchema(z.array(spec), { target: 'draft-7', metadata: annotations });
  return definitions as Definitions;
}

/** The spec as people write it. */
export function editorSchema(): JsonSchema {
  const resolved = Object.entries(resolvedDefinitions());
  const definitions = Object.fromEntries(resolved.map(([name, schema]) => [name, loosen(schema)]));
  const keysOf = (name: string) => definitions[name]?.properties ?? {};
  const vars = { type: 'object', description: 'Variables and their defaults; null means that --set must give one.' };

  Object.assign(keysOf('InstanceSpec'), { vars });
  for (const keys of [keysOf('Spec'), keysOf('ServiceSpec')]) {
    const byName = keys.instances as JsonSchema;
    Object.assign(keys, {
      instances: { ...byName, anyOf: [...(byName.anyOf ?? []), reference('InstanceList'), { type: 'string' }] },
      each_instance: { description: 'Default keys for every instance.', allOf: [reference('InstanceSpec')] },
    });
  }
  Object.assign(keysOf('Spec'), {
    $schema: { description: 'Where an editor finds this schema. smfgen ignores it.', type: 'string' },
    extends: { description: 'Specs to build on.', type: ['string', 'array'], items: { type: 'string' } },
    vars,
  });
  const listed = { ...definitions.InstanceSpec, properties: { name: reference('Text'), ...keysOf('InstanceSpec') } };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'smfgen spec',
    allOf: [reference('Spec')],
    definitions: {
      ...definitions,
      Text: { anyOf: [{ type: 'string' }, { type: 'number' }, { type: 'boolean' }] },
      InstanceList: { type: 'array', items: { anyOf: [reference('Text'), listed] } },
      VariableOrNull: { anyOf: [{ type: 'null' }, { type: 'string', pattern: '\\$\\{[^}]+\\}' }] },
    },
  };
}

/** Any key may come from a base, be a variable, or be removed with null. */
function loosen({ required: _, ...schema }: JsonSchema): JsonSchema {
  const { properties, additionalProperties, items, anyOf } = schema;
  if (properties) {
    schema.properties = Object.fromEntries(
      Object.entries(properties).map(([key, value]) => [key, orVariable(value as JsonSchema)]),
    );
  }
  if (typeof additionalProperties === 'object') schema.additionalProperties = orVariable(additionalProperties);
  if (items) schema.items = orVariable(items as JsonSchema);
  if (anyOf) schema.anyOf = anyOf.map(loosen);
  return schema;
}

function orVariable({ description, ...schema }: JsonSchema): JsonSchema {
  const loose = loosen((schema.allOf?.[0] as JsonSchema | undefined) ?? schema);
  return { description, anyOf: [...(loose.anyOf ?? [loose]), reference('VariableOrNull')] };
}
