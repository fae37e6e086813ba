import { scalarOf } from '../../text/yaml-tree.js';
import { defaultGroupType, inferredType } from '../spec/defaults.js';
import type { XmlElement } from '../xml/tree.js';
import { byName, childValue, compact, type Fields, flagOf, shortened, unless, valueAttributes } from './attributes.js';

const TYPES_WITH_SCALARS = new Set(['boolean', 'count', 'integer']);

/** Elements of one name add up to one group, as they do in svccfg. */
export function groupFields(parts: readonly XmlElement[]): Fields {
  const children = parts.flatMap((part) => part.children);
  const properties = children.filter(({ name }) => name === 'propval' || name === 'property');
  return {
    stability: parts.map((part) => childValue(part, 'stability')).find(Boolean),
    delete: parts.some((part) => flagOf(part, 'delete')) || undefined,
    properties: byName(properties, propertyOf),
  };
}

/** Plain groups go to `properties` as group/name, and the others to `property_groups`. */
export function propertyFields(scope: XmlElement): { properties: Fields; property_groups: Fields } {
  const properties: Fields = {};
  const groups: Fields = {};
  for (const [name, group] of Object.entries(groupsOf(scope.childrenNamed('property_group')) ?? {})) {
    const { properties: own, ...rest } = group as Fields;
    if (!own || Object.keys(rest).length > 0 || name.includes('/')) groups[name] = group;
    else for (const [property, value] of Object.entries(own)) properties[`${name}/${property}`] = value;
  }
  return { properties, property_groups: groups };
}

function groupsOf(elements: readonly XmlElement[]): Fields | undefined {
  const partsOf = new Map<string | undefined, XmlElement[]>();
  const firsts = elements.filter((element) => {
    const parts = partsOf.get(element.attribute('name')) ?? [];
    partsOf.set(element.attribute('name'), parts);
    return parts.push(element) === 1;
  });
  return byName(firsts, (first) => {
    const name = first.attribute('name') ?? '';
    const parts = partsOf.get(name) ?? [];
    return compact({
      type: unless<string | false>(defaultGroupType(name), first.attribute('type') ?? false),
      ...groupFields(parts),
      property_groups: groupsOf(parts.flatMap((part) => part.childrenNamed('property_group'))),
    });
  });
}

function propertyOf(element: XmlElement): unknown {
  const [list] = element.children;
  const type = element.attribute('type') ?? list?.name.replace(/_list$/, '') ?? false;
  const texts = valueAttributes(element.name === 'propval' ? [element] : (list?.children ?? []));
  const values = type && TYPES_WITH_SCALARS.has(type) ? texts.map(scalarOf) : texts;
  return shortened(
    {
      type: unless<string | false>(inferredType(values), type),
      value: element.name === 'propval' ? values[0] : values,
      override: flagOf(element, 'override'),
    },
    'value',
  );
}
