import type { Platform } from '../../text/platform-names.js';
import { didYouMean } from '../../text/suggest.js';
import { placeOfValue, type XmlElement } from '../xml/tree.js';
import type { Bundle, Entity, ReadContext, Report, ServiceDefinition } from './bundle.js';
import { addAttributes, addProperty, groupOf, readGroupContent, reportDuplicate, singleProperty } from './groups.js';
import { readDependency, readDependent, readRestarter } from './read-dependencies.js';
import { readExecMethod, readMethodContext, readTimedMethod } from './read-methods.js';
import { readNotification } from './read-notifications.js';
import { readGroupPattern } from './read-patterns.js';
import { readTemplateTexts } from './read-template.js';
import { shown } from './wording.js';

export interface BundleOptions {
  platform?: Platform;
  /** Is called with each fault that svccfg would refuse while it reads. Without it such faults are passed over. */
  report?: Report;
}

type Reader = (entity: Entity, element: XmlElement, context: ReadContext) => void;

const READERS = new Map<string, Reader>([
  ['restarter', readRestarter],
  ['dependency', readDependency],
  ['dependent', readDependent],
  ['method_context', readEntityContext],
  ['exec_method', readExecMethod],
  ['periodic_method', readTimedMethod],
  ['scheduled_method', readTimedMethod],
  ['logfile_attributes', readLogfileAttributes],
  ['notification_parameters', readNotification],
  ['property_group', readPropertyGroup],
  [
    'single_instance',
    (entity, element, context) => addGeneral(entity, 'single_instance', 'boolean', 'true', element, context),
  ],
  ['stability', readStability],
  ['template', readTemplate],
]);

/** Turns a `service_bundle` element into what svccfg makes of it. It copes with any tree, valid or not. */
export function readBundle(root: XmlElement, { platform = 'illumos', report = () => {} }: BundleOptions = {}): Bundle {
  const type = root.attribute('type') === 'profile' ? 'profile' : 'manifest';
  const services = new Map<string, ServiceDefinition>();
  readServices(root, services, { platform, isProfile: type === 'profile', report });
  return { type, name: root.attribute('name') ?? '', services: [...services.values()] };
}

function readServices(bundle: XmlElement, services: Map<string, ServiceDefinition>, context: ReadContext): void {
  checkBundle(bundle, context);
  for (const element of bundle.children) {
    if (element.name === 'service_bundle') readServices(element, services, context);
    const name = element.attribute('name');
    if (element.name !== 'service' || name === undefined) continue;
    const service = readService(name, element, context);
    const twin = services.get(name);
    if (twin) reportDuplicate(`the service ${shown(name)}`, element, twin.element, context);
    else services.set(name, service);
  }
}

function checkBundle(bundle: XmlElement, { isProfile, report }: ReadContext): void {
  if (bundle.attribute('name') === '') {
    report('bundle', placeOfValue(bundle, 'name'), 'the name of the bundle is empty', 'Any name will do.');
  }
  const type = bundle.attribute('type');
  const expected = isProfile ? 'profile' : 'manifest';
  if (type === undefined || type === expected) return;
  const place = placeOfValue(bundle, 'type');
  if (bundle.parent) {
    report('bundle', place, `a bundle of type ${shown(type)} is inside a ${expected}`, `Write type="${expected}".`);
  } else {
    const help = didYouMean(type, ['manifest', 'profile']) ?? 'Write type="manifest" or type="profile".';
    report('bundle', place, `svccfg neither imports nor applies a bundle of type ${shown(type)}`, help);
  }
}

function readService(name: string, element: XmlElement, context: ReadContext): ServiceDefinition {
  const service: ServiceDefinition = Object.assign(newEntity(name, `svc:/${name}`, element), { instances: [] });
  const instances = new Map<string, Entity>();
  for (const child of element.children) {
    const isDefault = child.name === 'create_default_instance';
    if (!isDefault && child.name !== 'instance') {
      READERS.get(child.name)?.(service, child, context);
      continue;
    }
    const instanceName = isDefault ? 'default' : child.attribute('name');
    if (instanceName === undefined) continue;
    const instance = readInstance(newEntity(instanceName, `${service.fmri}:${instanceName}`, child), context);
    const twin = instances.get(instanceName);
    if (twin) reportDuplicate(`the instance ${shown(instanceName)}`, child, twin.element, context);
    else instances.set(instanceName, instance);
  }
  service.instances = [...instances.values()];
  return service;
}

function newEntity(name: string, fmri: string, element: XmlElement): Entity {
  return { name, fmri, element, groups: new Map(), dependents: new Map() };
}

function readInstance(instance: Entity, context: ReadContext): Entity {
  const { element } = instance;
  const enabled = element.attribute('enabled');
  if (enabled !== undefined) addGeneral(instance, 'enabled', 'boolean', enabled, element, context);
  for (const child of element.children) READERS.get(child.name)?.(instance, child, context);
  return instance;
}

function addGeneral(
  entity: Entity,
  name: string,
  type: string,
  value: string,
  element: XmlElement,
  context: ReadContext,
) {
  addProperty(
    groupOf(entity, 'general', 'framework', element, context),
    singleProperty(name, type, value, element),
    context,
  );
}

function readStability(entity: Entity, element: XmlElement, context: ReadContext): void {
  addGeneral(entity, 'entity_stability', 'astring', element.attribute('value') ?? 'External', element, context);
}

function readEntityContext(entity: Entity, element: XmlElement, context: ReadContext): void {
  readMethodContext(groupOf(entity, 'method_context', 'framework', element, context), element, context);
}

function readLogfileAttributes(entity: Entity, element: XmlElement, context: ReadContext): void {
  addAttributes(groupOf(entity, element.name, 'framework', element, context), element, ['permissions'], context);
}

/** A group nested in another, as Solaris 11 allows, is named by its path. */
function readPropertyGroup(entity: Entity, element: XmlElement, context: ReadContext, parentPath = ''): void {
  const name = element.attribute('name');
  if (name === undefined) return;
  const group = groupOf(entity, parentPath + name, element.attribute('type'), element, context);
  readGroupContent(group, element, context);
  for (const child of element.children) {
    if (child.name === 'property_group') readPropertyGroup(entity, child, context, `${group.name.slice(0, 1000)}/`);
  }
}

function readTemplate(entity: Entity, element: XmlElement, context: ReadContext): void {
  if (context.isProfile) {
    context.report('profile-template', element, 'a profile may not carry a template', 'Move it to the manifest.');
    return;
  }
  readTemplateTexts(entity, element, context);
  for (const pattern of element.childrenNamed('pg_pattern')) readGroupPattern(entity, pattern, context);
}
