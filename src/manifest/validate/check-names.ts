import type { Entity, PropertyGroup, ReadContext, ServiceDefinition } from '../model/bundle.js';
import { describeNames, isLongerThan, isName, isServiceName, MAX_NAME_BYTES, type NameKind } from '../model/names.js';
import { shown } from '../model/wording.js';
import type { RuleName } from '../rules.js';
import { placeOfValue, type XmlElement } from '../xml/tree.js';

/** Import first builds the service under the prefix `TEMP/`. */
const MAX_SERVICE_BYTES = MAX_NAME_BYTES - 'TEMP/'.length;
const MAX_SOLARIS_11_TYPE_BYTES = 140;

/** The names that only the repository checks, so that `svccfg validate` passes and the import fails halfway. */
export function checkNames(service: ServiceDefinition, context: ReadContext): void {
  checkServiceName(service, context);
  checkGroups(service, context);
  checkManifestFiles(service, context);
  for (const instance of service.instances) {
    checkName(instance.name, 'instance', 'an instance', instance.element, 'name', context);
    checkGroups(instance, context);
  }
}

function checkServiceName({ name, element }: ServiceDefinition, { platform, isProfile, report }: ReadContext): void {
  const refuse = (rule: RuleName, message: string, help: string) =>
    report(rule, placeOfValue(element, 'name'), message, help);
  if (!isServiceName(name, platform)) {
    refuse('service-name', `${shown(name)} is not a legal service name`, serviceNameHelp(name, platform));
  } else if (isLongerThan(name, isProfile ? MAX_NAME_BYTES : MAX_SERVICE_BYTES)) {
    refuse(
      isProfile ? 'profile-name' : 'service-name',
      `the service name is longer than ${MAX_SERVICE_BYTES} bytes`,
      'Shorten it.',
    );
  }
}

function serviceNameHelp(name: string, platform: ReadContext['platform']): string {
  const bare =
    name
      .trim()
      .replace(/^(?:svc:)?\/*/, '')
      .split(':')[0]
      ?.replace(/\/$/, '') ?? '';
  if (isServiceName(bare, platform)) return `Write the bare name, ${shown(bare)}.`;
  if (/(?:^|\/)[A-Za-z]\//.test(name) && platform !== 'solaris11')
    return 'A part before a slash needs two characters or more.';
  const foreign = isServiceName(name, 'solaris11') ? ' Only Solaris 11 allows this name.' : '';
  return `Join names with \`/\`. ${describeNames('instance', platform)}${foreign}`;
}

/** Import notes the path of the manifest in a group that it adds to each service. */
function checkManifestFiles(
  { groups, dependents }: ServiceDefinition,
  { platform, isProfile, report }: ReadContext,
): void {
  const rival = groups.get('manifestfiles') ?? dependents.get('manifestfiles');
  if (!rival || rival.type === 'framework' || rival.deleted || isProfile || platform === 'solaris10') return;
  const message = '`manifestfiles` is the name of a group of type `framework` that svccfg adds to every service';
  report('group-conflict', placeOfValue(rival.element, 'name'), message, 'Choose another name.');
}

function checkGroups({ groups, dependents }: Entity, context: ReadContext): void {
  for (const dependent of dependents.values()) {
    if (!dependent.deleted) checkGroup(dependent, context);
  }
  for (const group of groups.values()) {
    // Import creates neither of these.
    if (!group.deleted && group.name !== 'restarter') checkGroup(group, context);
  }
}

function checkGroup({ name, type, element, properties }: PropertyGroup, context: ReadContext): void {
  const isPattern = element.name === 'pg_pattern' || element.name === 'prop_pattern';
  const what = element.name === 'property_group' ? 'a property group' : `this \`${element.name}\``;
  if (isPattern) checkName(name, 'group', 'the group that stores this pattern', element, 'type', context);
  else checkName(name, 'group', what, element, 'name', context);
  if (type !== undefined && element.name === 'property_group') checkType(type, element, context);
  for (const { name, element } of properties.values()) {
    const attribute = element.name === 'loctext' ? 'xml:lang' : 'name';
    checkName(
      name,
      'property',
      element.name === 'dependent' ? 'this `dependent`' : 'a property',
      element,
      attribute,
      context,
    );
  }
}

function checkType(type: string, element: XmlElement, context: ReadContext): void {
  if (context.platform !== 'solaris11') {
    checkName(type, 'group', 'the type of a group', element, 'type', context);
  } else if (type === '' || isLongerThan(type, MAX_SOLARIS_11_TYPE_BYTES)) {
    const message = `the type of a group must have from 1 to ${MAX_SOLARIS_11_TYPE_BYTES} characters`;
    context.report('group-name', placeOfValue(element, 'type'), message, 'Most groups are of type `application`.');
  }
}

function checkName(
  name: string,
  kind: NameKind,
  what: string,
  element: XmlElement,
  attribute: string,
  context: ReadContext,
): void {
  const { platform, isProfile, report } = context;
  const isLegal = isName(name, kind, platform);
  if (isLegal && name.length <= MAX_NAME_BYTES) return;
  // svccfg apply never gets as far as these names unless the service is installed.
  const rule = isProfile ? 'profile-name' : (`${element.name === 'dependent' ? 'group' : kind}-name` as const);
  const place = placeOfValue(element, attribute);
  if (isLegal) {
    report(rule, place, `${shown(name)} is longer than ${MAX_NAME_BYTES} bytes`, 'Shorten it.');
    return;
  }
  const foreign = isName(name, kind, 'solaris11') ? ' Only Solaris 11 allows this name.' : '';
  report(rule, place, `${shown(name)} is not a legal name for ${what}`, describeNames(kind, platform) + foreign);
}
