import type { KeyPath } from '../../text/yaml-tree.js';
import { defaultGroupType, inferredType, listOf, type Scope, typedProperty } from '../spec/defaults.js';
import { specProblem } from '../spec/problem.js';
import type { PropertyGroupSpec, PropertySpec } from '../spec/types.js';
import { draft, type ElementDraft, eachEntry, eachItem, valueElement, wrapper } from './draft.js';
import type { Generation } from './generation.js';

/** A property that is named outside `property_groups`. */
interface LooseProperty {
  name: string;
  value: PropertySpec | undefined;
  at: KeyPath;
}

/** The stability and properties that end every element which becomes a property group. */
export function groupContent(group: Pick<PropertyGroupSpec, 'stability' | 'properties'>, at: KeyPath): ElementDraft[] {
  const stability = valueElement('stability', [...at, 'stability'], group.stability);
  return [...listOf(stability), ...eachEntry(group.properties, [...at, 'properties'], propertyElement)];
}

export function propertyGroups(
  scope: Scope,
  at: KeyPath,
  duration: string | undefined,
  generation: Generation,
): ElementDraft[] {
  const declared = eachEntry(scope.property_groups, [...at, 'property_groups'], groupElement);
  const groups = new Map(declared.map((group) => [group.attributes.name, group]));
  for (const property of looseProperties(scope, at, duration)) {
    if (property.value === undefined) continue;
    const slash = property.name.indexOf('/');
    if (slash === -1) {
      const help = `Name it as group/name, such as \`config/${property.name}\`.`;
      generation.problems.push(specProblem(property.at, `the property \`${property.name}\` has no group`, help));
      continue;
    }
    const groupName = property.name.slice(0, slash);
    const group = groups.get(groupName) ?? groupElement(groupName, {}, property.at);
    groups.set(groupName, group);
    const beforeNested = group.children.findLastIndex((child) => child.name !== 'property_group') + 1;
    group.children.splice(
      beforeNested,
      0,
      propertyElement(property.name.slice(slash + 1), property.value, property.at),
    );
  }
  return [...groups.values()];
}

function looseProperties(scope: Scope, at: KeyPath, duration: string | undefined): LooseProperty[] {
  const ignored = listOf(scope.ignore_error).join(',');
  const authorizations = Object.entries(scope.authorizations ?? {});
  return [
    { name: 'startd/duration', value: duration, at: [...at, 'model'] },
    { name: 'startd/ignore_error', value: ignored || undefined, at: [...at, 'ignore_error'] },
    ...authorizations.map(([kind, value]) => ({
      name: `general/${kind}_authorization`,
      value,
      at: [...at, 'authorizations', kind],
    })),
    ...Object.entries(scope.properties ?? {}).map(([name, value]) => ({
      name,
      value,
      at: [...at, 'properties', name],
    })),
  ];
}

function groupElement(name: string, group: PropertyGroupSpec, at: KeyPath): ElementDraft {
  const type = group.type === false ? undefined : (group.type ?? defaultGroupType(name));
  return draft('property_group', at, { name, type, delete: group.delete }, [
    groupContent(group, at),
    eachEntry(group.property_groups, [...at, 'property_groups'], groupElement),
  ]);
}

function propertyElement(name: string, property: PropertySpec, at: KeyPath): ElementDraft {
  const { type: statedType, value, override } = typedProperty(property);
  const valueType = statedType || inferredType(listOf(value));
  const type = statedType === false ? undefined : valueType;
  if (value !== undefined && !Array.isArray(value)) return draft('propval', at, { name, type, value, override });
  const valuesAt = Array.isArray(property) ? at : [...at, 'value'];
  const list = wrapper(`${valueType}_list`, valuesAt, [eachItem(value, valuesAt, valueNode)]);
  return draft('property', at, { name, type, override }, [list]);
}

export function valueNode(value: string | number | boolean, at: KeyPath): ElementDraft {
  return draft('value_node', at, { value });
}
