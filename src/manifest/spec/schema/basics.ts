import * as z from 'zod/mini';

/** An `id` names a definition in the JSON Schema and a type in types.ts. */
export const annotations = z.registry<{ id?: string; description?: string }>();

export function named<T extends z.ZodMiniType>(id: string, schema: T): T {
  annotations.add(schema, { id });
  return schema;
}

export function optional<T extends z.ZodMiniType>(schema: T, description: string): z.ZodMiniOptional<T> {
  const key = z.optional(schema);
  annotations.add(key, { description });
  return key;
}

/** A key that must be given. The schema is copied, since other keys share it. */
export function mandatory<T extends z.ZodMiniType>(schema: T, description: string): T {
  const key = schema.clone();
  annotations.add(key, { description });
  return key;
}

export function mapOf<T extends z.ZodMiniType>(value: T) {
  return z.record(z.string(), value);
}

export function oneOrMore<T extends z.ZodMiniType>(item: T) {
  return z.union([item, z.array(item)]);
}

/** YAML reads `user: 60001` as a number, which is as good as text here. */
export const text = named(
  'Text',
  z.pipe(
    z.transform((value) => (typeof value === 'number' || typeof value === 'boolean' ? String(value) : value)),
    z.string(),
  ),
);

export const flag = z.pipe(
  z.transform((value) => (typeof value === 'string' && /^(true|false)$/i.test(value) ? /^t/i.test(value) : value)),
  z.boolean(),
);

const NOT_WHOLE = 'must be a whole number';

/** Text carries the 64-bit values that a JavaScript number cannot. */
export const wholeNumber = named(
  'WholeNumber',
  z.union([
    z.number().check(z.refine(Number.isSafeInteger, NOT_WHOLE)),
    z.string().check(z.regex(/^\s*[+-]?\d+$/, NOT_WHOLE)),
  ]),
);

export const localizedText = named('LocalizedText', z.union([text, mapOf(text)]));

export const stability = optional(
  named('Stability', z.enum(['Standard', 'Stable', 'Evolving', 'Unstable', 'External', 'Obsolete'])),
  'How likely it is to change between releases.',
);

export const deletion = optional(flag, 'Remove it from the repository on import.');

export const valueType = named(
  'ValueType',
  z.enum([
    'astring',
    'ustring',
    'boolean',
    'count',
    'integer',
    'time',
    'opaque',
    'fmri',
    'uri',
    'host',
    'hostname',
    'net_address',
    'net_address_v4',
    'net_address_v6',
  ]),
);
