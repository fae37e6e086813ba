import * as z from 'zod/mini';
import type { PropertyGroupSpec } from '../types.js';
import { deletion, flag, mapOf, named, optional, stability, text, valueType } from './basics.js';

const scalar = named('PropertyScalar', z.union([z.string(), z.number(), z.boolean()]));
const scalars = z.array(scalar);

const typedProperty = named(
  'TypedProperty',
  z.strictObject({
    type: optional(
      z.union([z.literal(false), valueType]),
      'By default, inferred from the value. In a profile, false takes the type from the repository.',
    ),
    value: optional(z.union([scalar, scalars]), 'One value or a list. Without it the property has no value.'),
    override: optional(flag, 'On an upgrade, replace the value that an administrator has set.'),
  }),
);

export const property = named('PropertySpec', z.union([scalar, scalars, typedProperty]));

/** What dependencies, dependents and methods have because they become property groups too. */
export const groupKeys = {
  stability,
  delete: deletion,
  properties: optional(mapOf(property), 'Properties of this group, by name.'),
};

export const propertyGroup: z.ZodMiniType<PropertyGroupSpec> = named(
  'PropertyGroupSpec',
  z.strictObject({
    type: optional(
      z.union([z.literal(false), text]),
      'By default `framework` for the groups that SMF defines, else `application`. In a profile, false leaves it out.',
    ),
    ...groupKeys,
    property_groups: optional(mapOf(z.lazy(() => propertyGroup)), 'Nested groups, by name (Solaris 11).'),
  }),
);
