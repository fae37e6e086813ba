import {
  composedGroups,
  type Entity,
  type PropertyGroup,
  type ReadContext,
  type Report,
  type ServiceDefinition,
} from '../model/bundle.js';
import { isLongerThan } from '../model/names.js';
import { groupPatternKey } from '../model/pattern-keys.js';
import { GLOBAL_SERVICE } from '../model/read-notifications.js';
import { declaredRestarter } from '../model/restarters.js';
import { weightOf } from '../model/values.js';
import { shown } from '../model/wording.js';
import { placeOfValue } from '../xml/tree.js';
import { GLOBAL_TEMPLATE, INETD_TEMPLATE, STARTD_TEMPLATE } from './built-in.js';
import { checkDefinitions } from './check-definitions.js';
import { checkProperty } from './check-property.js';
import { ownTemplate, type Template, type TemplateGroup, type TemplateProperty } from './patterns.js';

/** svccfg looks a group's pattern up under a longer name, which must still be a legal one. */
const LONGEST_CHECKABLE = { name: 107, type: 108 };

const PATTERNS_PER_CHECK = 10;

const RESTARTER_TEMPLATES = { startd: [STARTD_TEMPLATE], inetd: [INETD_TEMPLATE], periodic: [], unknown: [] };

export interface TemplateContext extends ReadContext {
  /** Counts work against the manifest's limit. */
  spend: (checks: number) => void;
}

/** Templates bind instances, so a service that has none is not checked. */
export function checkTemplates(service: ServiceDefinition, context: TemplateContext): void {
  for (const instance of service.instances) {
    const builtIn = builtInTemplates(service, instance, context);
    checkDefinitions(service, instance, builtIn, context.report);
    const groups = composedGroups(service, instance);
    const templates = [ownTemplate(groups), ...builtIn];
    for (const group of groups) {
      if (group.type === 'template' || group.type === undefined) continue;
      if (context.platform === 'illumos') checkLength(group, context.report);
      checkGroup(group, group.type, templates, context);
    }
    checkRequiredGroups(service, instance, templates, context.report);
  }
}

/** When the repository lacks the restarter that an instance names, svccfg goes by the service's. */
function builtInTemplates(service: Entity, instance: Entity, { platform }: ReadContext): Template[] {
  const own = declaredRestarter(instance, platform);
  const restarter = own === undefined || own === 'unknown' ? (declaredRestarter(service, platform) ?? 'startd') : own;
  return [...RESTARTER_TEMPLATES[restarter], ...(service.fmri === GLOBAL_SERVICE ? [] : [GLOBAL_TEMPLATE])];
}

function checkLength(group: PropertyGroup, report: Report): void {
  for (const part of ['name', 'type'] as const) {
    if (!isLongerThan(group[part] ?? '', LONGEST_CHECKABLE[part])) continue;
    const message = `the group ${part} ${shown(group[part] ?? '')} is longer than ${LONGEST_CHECKABLE[part]} bytes`;
    report('group-name', placeOfValue(group.element, part), message, 'Shorten it.');
  }
}

/** The most specific pattern wins, and of equals the one nearest to the instance. */
function patternFor(name: string, type: string, templates: Template[]): TemplateGroup | undefined {
  return (
    nearest(groupPatternKey(name, type), templates) ??
    nearest(groupPatternKey(name, ''), templates) ??
    nearest(groupPatternKey('', type), templates) ??
    nearest(groupPatternKey('', ''), templates)
  );
}

function nearest(key: string, templates: Template[]): TemplateGroup | undefined {
  for (const template of templates) {
    const pattern = template.groups.get(key);
    if (pattern) return pattern;
  }
  return undefined;
}

function checkGroup(
  group: PropertyGroup,
  type: string,
  templates: Template[],
  { report, spend }: TemplateContext,
): void {
  const groupPattern = patternFor(group.name, type, templates);
  if (!groupPattern) return;
  if (groupPattern.type !== '' && groupPattern.type !== type) {
    const message = `${shown(group.name)} is a group of type ${shown(type)}, but ${groupPattern.owner} says ${shown(groupPattern.type)}`;
    const isPlain = group.element.name === 'property_group';
    const help = isPlain
      ? `Write type="${groupPattern.type}", or rename it.`
      : `Rename this \`${group.element.name}\`.`;
    report('group-type', placeOfValue(group.element, isPlain ? 'type' : 'name'), message, help);
    return;
  }
  const checked = new Set<string>();
  for (const template of templates) {
    const patterns = template.properties.get(groupPattern.key);
    if (!patterns) continue;
    spend(patterns.size / PATTERNS_PER_CHECK);
    for (const pattern of patterns.values()) {
      const property = group.properties.get(pattern.name);
      if (!property && pattern.required) reportMissingProperty(group, pattern, report);
      if (!property || checked.has(pattern.name)) continue;
      checked.add(pattern.name);
      if (pattern.allowed || pattern.ranges)
        spend(weightOf(pattern.allowed) + weightOf(pattern.ranges) * weightOf(property.values));
      checkProperty({ group, property, pattern, report });
    }
  }
}

function reportMissingProperty(
  group: PropertyGroup,
  { name, type, owner, element }: TemplateProperty,
  report: Report,
): void {
  const message = `${shown(group.name)} lacks the property ${shown(name)}, which ${owner} requires`;
  const help = `Add <propval name="${name}" type="${type}" value="..."/> to it.`;
  const inSpec = { help: `Add the ${type} property \`${name}\` under \`properties\`.` };
  report('required-property', element ?? group.element, message, help, inSpec);
}

function checkRequiredGroups(service: Entity, instance: Entity, templates: Template[], report: Report): void {
  for (const template of templates) {
    for (const { name, type, required, owner, element } of template.groups.values()) {
      // A group of that name and another type, or a required pattern that lacks one, has been reported already.
      if (!required || name === '' || type === '' || hasGroup(instance, name) || hasGroup(service, name)) continue;
      const isMethod = type === 'method';
      const message = `${shown(instance.fmri)} has no ${shown(name)} ${isMethod ? 'method' : 'group'}, which ${owner} requires`;
      const help = isMethod
        ? `Add <exec_method type="method" name="${name}" exec="${name === 'stop' ? ':kill' : '...'}" timeout_seconds="60"/>.`
        : `Add <property_group name="${name}" type="${type}">.`;
      const restarter = [instance, service].flatMap((entity) => entity.element.child('restarter')?.children ?? [])[0];
      const subject = instance.element.children.length > 0 ? instance.element : service.element;
      const inSpec = isMethod
        ? { help: `Add \`${name}\`.`, missingMethod: name }
        : { help: `Add \`${name}\`, of type ${type}, under \`property_groups\`.` };
      report('required-group', element ?? restarter ?? subject, message, help, inSpec);
    }
  }
}

function hasGroup({ groups }: Entity, name: string): boolean {
  return groups.has(name) && groups.get(name)?.type !== 'template';
}
