import type { SpecWording } from '../diagnostic.js';
import { placeOfValue, type XmlElement } from '../xml/tree.js';
import { type Entity, type Property, type PropertyGroup, placeOfPropertyValue, type ReadContext } from './bundle.js';
import { isValueType, valueProblem } from './values.js';
import { shown } from './wording.js';

const LIST_SUFFIX = '_list';

export function newGroup(name: string, type: string | undefined, element: XmlElement): PropertyGroup {
  return { name, type, element, properties: new Map(), deleted: false };
}

/** The entity's group of that name, created if need be. After a conflict the result belongs to no entity. */
export function groupOf(
  entity: Entity,
  name: string,
  type: string | undefined,
  element: XmlElement,
  context: ReadContext,
): PropertyGroup {
  const existing = entity.groups.get(name);
  if (existing && (existing.type === type || context.isProfile)) return existing;
  const group = newGroup(name, type, element);
  const rival = existing ?? entity.dependents.get(name);
  if (!rival) entity.groups.set(name, group);
  else if (type !== undefined && rival.type !== undefined) reportConflict(group, rival, context);
  return group;
}

export function reportConflict(group: PropertyGroup, rival: PropertyGroup, { report }: ReadContext): void {
  const kind = rival.element.name === 'dependent' ? 'dependent' : `group of type ${shown(rival.type ?? '')}`;
  const lead = `${shown(group.name)} is already the name of a ${kind}, from`;
  const { line } = rival.element;
  const help = 'Methods, dependencies, dependents and property groups share one set of names. Rename one of them.';
  report('group-conflict', placeOfValue(group.element, 'name'), `${lead} line ${line}`, help, {
    message: (keyOn) => `${lead} ${keyOn(line)}`,
  });
}

export function reportDuplicate(what: string, element: XmlElement, first: XmlElement, { report }: ReadContext): void {
  const where = first.file === element.file ? `line ${first.line}` : `${first.file.path}:${first.line}`;
  const message = `${what} is already defined by \`${first.name}\` on ${where}`;
  const inSpec = (key: string) => (key === what ? `${what} is defined twice` : `${what} is already defined by ${key}`);
  const wording: SpecWording = first.file === element.file ? { message: (keyOn) => inSpec(keyOn(first.line)) } : {};
  report('duplicate', element, message, 'Remove or rename one of them.', wording);
}

export function addProperty(group: PropertyGroup, property: Property, context: ReadContext): Property {
  const first = group.properties.get(property.name);
  if (!first) group.properties.set(property.name, property);
  else reportDuplicate(describeProperty(group, property), property.element, first.element, context);
  return property;
}

/** Names a property as its author wrote it, since svccfg makes up the names of some. */
function describeProperty(group: PropertyGroup, { name, element }: Property): string {
  if (element.name === 'loctext') return `the text for language ${shown(element.attribute('xml:lang') ?? '')}`;
  if (element.name === 'manpage' || element.name === 'doc_link') {
    return shown(element.attribute('title') ?? element.attribute('name') ?? '');
  }
  if (element.name === 'dependency' || element.name.endsWith('_method')) return shown(group.name);
  return `the property ${shown(`${group.name}/${name}`)}`;
}

/** A property with one value that an element stands for. */
export function singleProperty(
  name: string,
  type: string,
  value: string,
  element: XmlElement,
  attribute?: string,
): Property {
  return { name, type, values: [value], element, attribute, valueElements: undefined };
}

/** A property whose values are the `value` attributes of some elements. */
export function listProperty(
  name: string,
  type: string | undefined,
  element: XmlElement,
  nodes: XmlElement[],
): Property {
  const valueElements = nodes.filter((node) => node.attributes.has('value'));
  const values = valueElements.map((node) => node.attribute('value') ?? '');
  return { name, type, values, element, attribute: 'value', valueElements };
}

/** Makes a property of each of these attributes that the element has. */
export function addAttributes(
  group: PropertyGroup,
  element: XmlElement,
  attributes: readonly string[],
  context: ReadContext,
  type = 'astring',
): void {
  for (const attribute of attributes) {
    const value = element.attribute(attribute);
    if (value === undefined) continue;
    const property = addProperty(group, singleProperty(attribute, type, value, element, attribute), context);
    checkValues(property, context);
  }
}

export function checkValues(property: Property, { platform, report }: ReadContext): void {
  const { type, values } = property;
  if (type === undefined || type === 'astring') return;
  for (let index = 0; index < values.length; index += 1) {
    const value = values[index] ?? '';
    const help = valueProblem(type, value, platform);
    if (help === undefined) continue;
    const message = `${shown(value)} is not a valid ${type === 'fmri' ? 'FMRI' : type}`;
    report(type === 'fmri' ? 'fmri' : 'value', placeOfPropertyValue(property, index), message, help);
  }
}

/** Reads `stability`, `propval` and `property`, which every kind of group may hold. */
export function readGroupContent(group: PropertyGroup, element: XmlElement, context: ReadContext): void {
  group.deleted = element.attribute('delete') === 'true';
  for (const child of element.children) {
    if (child.name === 'propval' || child.name === 'property') readProperty(group, child, context);
    if (child.name !== 'stability') continue;
    const name = element.name === 'dependent' ? 'entity_stability' : 'stability';
    addProperty(group, singleProperty(name, 'astring', child.attribute('value') ?? '', child, 'value'), context);
  }
}

function readProperty(group: PropertyGroup, element: XmlElement, context: ReadContext): void {
  const name = element.attribute('name');
  if (name === undefined) return;
  if (name === '') {
    context.report(
      'property-name',
      placeOfValue(element, 'name'),
      'the name of a property is empty',
      'Give it a name.',
    );
    return;
  }
  const list = element.children.find((child) => child.name.endsWith(LIST_SUFFIX));
  const listType = list?.name.slice(0, -LIST_SUFFIX.length);
  const written = element.attribute('type') || listType;
  const type = written !== undefined && isValueType(written) ? written : undefined;
  const nodes = element.name === 'propval' ? [element] : (list?.children ?? []);
  const property = addProperty(group, listProperty(name, type, element, nodes), context);
  if (!list || type === undefined || type === listType) {
    checkValues(property, context);
    return;
  }
  const message = `${shown(name)} has the type \`${type}\`, but its values are in ${shown(list.name)}`;
  context.report('list-type', list, message, `Use \`${type}_list\`, or change the type.`);
}
