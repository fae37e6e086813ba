import { parseCount } from '../../manifest/model/numbers.js';
import { groupPatternKey, propertyPatternKey } from '../../manifest/model/pattern-keys.js';
import { GLOBAL_TEMPLATE, INETD_TEMPLATE, STARTD_TEMPLATE } from '../../manifest/templates/built-in.js';
import type { Template, TemplateProperty } from '../../manifest/templates/patterns.js';
import { canonicalFmri, INETD, STARTD } from '../fmri.js';
import { currentProperty, type Stored, storedGroup } from './configuration.js';
import { groupNameOf, propertyNameOf } from './names.js';

/** What a template says of one property. */
export interface PropertyTemplate extends TemplateProperty {
  description?: string;
  /** `readwrite`, `readonly` or `hidden`. */
  visibility?: string;
}

const RESTARTER_TEMPLATES = new Map([
  [STARTD, STARTD_TEMPLATE],
  [INETD, INETD_TEMPLATE],
]);

/** The most specific pattern for the group wins, and of equals the service's own, then its restarter's. */
export function templateOf(stored: Stored, name: string): PropertyTemplate | undefined {
  const [group, property] = [groupNameOf(name), propertyNameOf(name)];
  const type = groupTypeOf(stored, group);
  const keys = [groupPatternKey(group, type), groupPatternKey(group, ''), groupPatternKey('', type)];
  for (const key of [...keys, groupPatternKey('', '')]) {
    if (ownGroupPattern(stored, key)) return ownPropertyPattern(stored, propertyPatternKey(key, property));
    const builtIn = builtInTemplates(stored).find(({ groups }) => groups.has(key));
    if (builtIn) return builtIn.properties.get(key)?.get(property);
  }
  return undefined;
}

/** The type that a group has, or else should be made with. */
export function groupTypeOf(stored: Stored, group: string): string {
  return storedGroup(stored, group)?.type ?? typeForNewGroup(stored, group);
}

export function typeForNewGroup(stored: Stored, group: string): string {
  // The key of a pattern that has both a name and a type holds only the name.
  const key = groupPatternKey(group, 'any');
  const builtIn = builtInTemplates(stored).flatMap(({ groups }) => groups.get(key) ?? []);
  return ownGroupPattern(stored, key)?.type ?? builtIn[0]?.type ?? 'application';
}

function builtInTemplates(stored: Stored): Template[] {
  const restarter = currentProperty(stored, 'general/restarter')?.values[0] || STARTD;
  const template = RESTARTER_TEMPLATES.get(canonicalFmri(restarter));
  return template ? [template, GLOBAL_TEMPLATE] : [GLOBAL_TEMPLATE];
}

/** A restarter's patterns for its delegates do not bind the restarter itself. */
function ownGroupPattern(stored: Stored, key: string): { type: string | undefined } | undefined {
  const target = currentProperty(stored, `${key}/target`)?.values[0];
  if (target !== 'this' && target !== 'instance') return undefined;
  return { type: currentProperty(stored, `${key}/type`)?.values[0] };
}

function ownPropertyPattern(stored: Stored, key: string): PropertyTemplate | undefined {
  const values = (name: string) => currentProperty(stored, `${key}/${name}`)?.values;
  const first = (name: string) => values(name)?.[0];
  const name = first('name');
  if (name === undefined) return undefined;
  const [min, max] = [parseCount(first('cardinality_min') ?? ''), parseCount(first('cardinality_max') ?? '')];
  return {
    name,
    type: first('type') ?? '',
    required: first('required') === 'true',
    owner: 'the template',
    cardinality: min === undefined || max === undefined ? undefined : { min, max },
    allowed: values('constraint_name'),
    ranges: values('constraint_range'),
    description: (first('description_C') ?? first('common_name_C'))?.replace(/\s+/g, ' '),
    visibility: first('visibility'),
  };
}
