import type { Entity, PropertyGroup, Report } from '../model/bundle.js';
import { GROUP_PATTERN, PROPERTY_PATTERN } from '../model/pattern-keys.js';
import { shown } from '../model/wording.js';
import { placeOfValue } from '../xml/tree.js';
import { appliesToOwner, firstValue, type Template } from './patterns.js';

/** Checks that the patterns of an instance and its service agree with one another and with the built-in ones. */
export function checkDefinitions(
  service: Entity,
  instance: Entity,
  builtIn: readonly Template[],
  report: Report,
): void {
  const groups = [...instance.groups.values(), ...service.groups.values()];
  const groupPatterns = firstOfEachName(groups, GROUP_PATTERN, report);
  for (const pattern of groupPatterns.values()) checkRequired(pattern, ['name', 'type'], report);
  for (const template of builtIn) checkRedefinitions(groupPatterns, template, report);
  for (const pattern of firstOfEachName(groups, PROPERTY_PATTERN, report).values()) {
    checkRequired(pattern, ['type'], report);
    checkIncludedValues(pattern, report);
  }
}

function identity(name: string, type: string): string {
  return name === '' ? `type ${type}` : `name ${name}`;
}

/** svccfg goes on to check only the first pattern of a name, even when the others describe other groups. */
function firstOfEachName(groups: PropertyGroup[], kind: string, report: Report): Map<string, PropertyGroup> {
  const patterns = new Map<string, PropertyGroup>();
  for (const pattern of groups) {
    if (pattern.type !== kind) continue;
    const name = firstValue(pattern, 'name');
    const type = firstValue(pattern, 'type');
    const first = patterns.get(identity(name, type));
    if (!first) patterns.set(identity(name, type), pattern);
    const firstType = first ? firstValue(first, 'type') : '';
    if (!first || name === '' || type === '' || firstType === '' || type === firstType) continue;
    if (firstValue(pattern, 'pg_pattern') !== firstValue(first, 'pg_pattern')) continue;
    const lead = `${shown(name)} has the type ${shown(type)} here, and ${shown(firstType)}`;
    const { line } = first.element;
    report(
      'template-redefinition',
      placeOfValue(pattern.element, 'type'),
      `${lead} on line ${line}`,
      'Give both patterns the same type.',
      { message: (keyOn) => `${lead} in ${keyOn(line)}` },
    );
  }
  return patterns;
}

function checkRequired(pattern: PropertyGroup, attributes: string[], report: Report): void {
  const absent = attributes.find((attribute) => firstValue(pattern, attribute) === '');
  if (absent === undefined || firstValue(pattern, 'required') !== 'true') return;
  const message = `a required \`${pattern.element.name}\` must have a ${absent}`;
  report('template-definition', pattern.element, message, `Add \`${absent}\`, or write required="false".`);
}

function checkRedefinitions(patterns: Map<string, PropertyGroup>, template: Template, report: Report): void {
  if (patterns.size === 0) return;
  for (const { name, type, owner } of template.groups.values()) {
    const own = patterns.get(identity(name, type));
    if (!own || !appliesToOwner(own)) continue;
    report(
      'template-redefinition',
      own.element,
      `${owner} already describes ${shown(name || type)}`,
      'Remove this pattern.',
    );
  }
}

function checkIncludedValues(pattern: PropertyGroup, report: Report): void {
  const included = pattern.properties.get('choices_include_values');
  if (!included) return;
  const names = [...pattern.properties.keys()];
  for (const source of new Set(included.values)) {
    // For `values`, svccfg looks for a value's common name or description, not for the list itself.
    const prefix = source === 'values' ? 'value_' : 'constraint_';
    if (names.some((name) => name.startsWith(prefix))) continue;
    const help =
      source === 'values'
        ? 'Add `values` with a described `value`, or remove this.'
        : 'Add `constraints`, or remove this.';
    const place = included.valueElements?.[included.values.indexOf(source)] ?? pattern.element;
    report('template-definition', place, `the pattern has no ${shown(source)} to include`, help);
  }
}
