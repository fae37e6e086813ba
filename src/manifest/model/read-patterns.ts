import { placeOfValue, type XmlElement } from '../xml/tree.js';
import type { Entity, PropertyGroup, ReadContext } from './bundle.js';
import { addAttributes, addProperty, groupOf, reportDuplicate, singleProperty } from './groups.js';
import { describeNames, isLongerThan, isName, MAX_NAME_BYTES } from './names.js';
import { GROUP_PATTERN, groupPatternKey, PROPERTY_PATTERN, propertyPatternKey } from './pattern-keys.js';
import { readCardinality, readValueList } from './read-constraints.js';
import { GLOBAL_SERVICE } from './read-notifications.js';
import { readLocalizedTexts } from './read-template.js';
import { shown } from './wording.js';

/** A `pg_pattern` and each `prop_pattern` in it become groups, which later are checked like any other. */
export function readGroupPattern(entity: Entity, element: XmlElement, context: ReadContext): void {
  const name = element.attribute('name') ?? '';
  const type = element.attribute('type') ?? '';
  if (name !== '' && !checkName(element, name, context)) return;
  const group = newPatternGroup(entity, groupPatternKey(name, type), GROUP_PATTERN, element, context);
  if (!group) return;
  const target = element.attribute('target') ?? 'this';
  addProperty(group, singleProperty('target', 'astring', target, element, 'target'), context);
  checkTarget(entity, element, target, context);
  for (const child of element.children) {
    if (child.name === 'prop_pattern') readPropertyPattern(entity, group.name, child, context);
    else readLocalizedTexts(group, child, `${child.name}_`, context);
  }
}

function readPropertyPattern(entity: Entity, parentKey: string, element: XmlElement, context: ReadContext): void {
  const name = element.attribute('name');
  if (name === undefined || !checkName(element, name, context)) return;
  const group = newPatternGroup(entity, propertyPatternKey(parentKey, name), PROPERTY_PATTERN, element, context);
  if (!group) return;
  addProperty(group, singleProperty('pg_pattern', 'astring', parentKey, element), context);
  for (const child of element.children) {
    if (child.name === 'cardinality') {
      readCardinality(group, child, context);
    } else if (child.name === 'values' || child.name === 'constraints' || child.name === 'choices') {
      readValueList(group, child, context);
    } else if (child.name === 'visibility') {
      addProperty(
        group,
        singleProperty('visibility', 'astring', child.attribute('value') ?? '', child, 'value'),
        context,
      );
    } else if (child.name === 'internal_separators') {
      readSeparators(group, child, context);
    } else {
      readLocalizedTexts(group, child, `${child.name}_`, context);
    }
  }
}

function newPatternGroup(entity: Entity, key: string, type: string, element: XmlElement, context: ReadContext) {
  const twin = entity.groups.get(key);
  if (twin?.type === type) {
    const subject = element.attribute('name') || element.attribute('type');
    reportDuplicate(`the pattern for ${subject ? shown(subject) : 'every group'}`, element, twin.element, context);
    return undefined;
  }
  if (isLongerThan(key, MAX_NAME_BYTES)) {
    const message = `svccfg stores this pattern as ${shown(key)}, which is longer than ${MAX_NAME_BYTES} bytes`;
    context.report('template-definition', placeOfValue(element, 'name'), message, 'Shorten the name.');
    return undefined;
  }
  const group = groupOf(entity, key, type, element, context);
  for (const attribute of ['name', 'type']) {
    addProperty(
      group,
      singleProperty(attribute, 'astring', element.attribute(attribute) ?? '', element, attribute),
      context,
    );
  }
  if (element.attributes.has('required')) addAttributes(group, element, ['required'], context, 'boolean');
  else addProperty(group, singleProperty('required', 'boolean', 'false', element), context);
  return group;
}

function checkName(element: XmlElement, name: string, { platform, report }: ReadContext): boolean {
  if (isName(name, 'property', platform)) return true;
  const message = `${shown(name)} is not a legal name for a \`${element.name}\``;
  report('template-definition', placeOfValue(element, 'name'), message, describeNames('property', platform));
  return false;
}

function checkTarget(entity: Entity, element: XmlElement, target: string, { report }: ReadContext): void {
  const isService = entity.element.name === 'service';
  const service = isService ? entity.element : entity.element.parent;
  const refuse = (owner: string) => {
    const message = `only ${owner} may have a pattern with the target \`${target}\``;
    report('template-definition', placeOfValue(element, 'target'), message, 'Use target="this".');
  };
  if (target === 'instance' && !isService) refuse('a service');
  if (target === 'delegate' && service?.attribute('type') !== 'restarter') refuse('a restarter');
  if (target === 'all' && entity.fmri !== GLOBAL_SERVICE) refuse(GLOBAL_SERVICE);
}

function readSeparators(group: PropertyGroup, element: XmlElement, context: ReadContext): void {
  const isPlain = element.leaves.every(({ kind }) => kind === 'text' || kind === 'comment');
  if (!isPlain || element.text === '') {
    const message = '`internal_separators` must hold plain text';
    context.report('template-definition', element, message, 'List the separating characters, or remove the element.');
  }
  addProperty(group, { ...singleProperty(element.name, 'astring', '', element), values: [...element.text] }, context);
}
