import { placeOfValue, type XmlElement } from '../xml/tree.js';
import type { Entity, ReadContext } from './bundle.js';
import { entityNamedBy, parseFmri } from './fmri.js';
import {
  addAttributes,
  addProperty,
  checkValues,
  groupOf,
  listProperty,
  newGroup,
  readGroupContent,
  reportConflict,
  reportDuplicate,
  singleProperty,
} from './groups.js';
import { shown } from './wording.js';

export function readDependency(entity: Entity, element: XmlElement, context: ReadContext): void {
  const name = element.attribute('name');
  if (name === undefined) return;
  const group = groupOf(entity, name, 'dependency', element, context);
  addAttributes(group, element, ['type', 'restart_on', 'grouping'], context);
  const entities = listProperty('entities', 'fmri', element, element.childrenNamed('service_fmri'));
  checkValues(addProperty(group, entities, context), context);
  readGroupContent(group, element, context);
}

/** A dependent is a dependency group for another service, and a note of it in this one's `dependents` group. */
export function readDependent(entity: Entity, element: XmlElement, context: ReadContext): void {
  const name = element.attribute('name');
  const fmriElement = element.child('service_fmri');
  const target = fmriElement?.attribute('value');
  if (name === undefined || !fmriElement || target === undefined) return;
  const dependent = Object.assign(newGroup(name, 'dependency', element), { target });
  const twin = entity.dependents.get(name);
  const rival = entity.groups.get(name);
  if (twin) reportDuplicate(shown(name), element, twin.element, context);
  else if (rival) reportConflict(dependent, rival, context);
  else entity.dependents.set(name, dependent);

  addAttributes(dependent, element, ['restart_on', 'grouping'], context);
  addProperty(dependent, singleProperty('entities', 'fmri', entity.fmri, element), context);
  addProperty(dependent, singleProperty('external', 'boolean', 'true', element), context);
  readGroupContent(dependent, element, context);

  const note = listProperty(name, 'fmri', element, [fmriElement]);
  checkValues(note, context);
  if (!twin) addProperty(groupOf(entity, 'dependents', 'framework', element, context), note, context);
  if (dependent.deleted || !parseFmri(target, context.platform) || entityNamedBy(target, context.platform)) return;
  const message = `a dependent must name a service or an instance, and ${shown(target)} is neither`;
  context.report('fmri', placeOfValue(fmriElement, 'value'), message, 'Write `svc:/category/name`.');
}

export function readRestarter(entity: Entity, element: XmlElement, context: ReadContext): void {
  const restarter = listProperty('restarter', 'fmri', element, element.childrenNamed('service_fmri').slice(0, 1));
  checkValues(addProperty(groupOf(entity, 'general', 'framework', element, context), restarter, context), context);
}
