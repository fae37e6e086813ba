// The property groups that svccfg makes of a `service` or an `instance` element.

import { attribute, type Element, find } from './element.js';
import { findOrAddGroup } from './groups.js';
import type { Group, Property } from './repository.js';

/** These are exported as they were written. Of them, only a template becomes groups too. */
export const verbatimOf = (entity: Element): string[] =>
  find(entity, 'dependent|periodic_method|scheduled_method|notification_parameters|template').map(({ xml }) => xml);

export function groupsOf(entity: Element): Group[] {
  const groups: Group[] = [];
  const add = (name: string, type: string, properties: Property[]): void => {
    const group = findOrAddGroup(groups, name, type);
    group.properties = [...group.properties, ...properties].sort(([first], [second]) => (first < second ? -1 : 1));
  };
  const each = (path: string, read: (element: Element) => void): void =>
    find(entity, path)
      .filter((one) => attribute(one, 'delete') !== 'true')
      .forEach(read);
  each('single_instance', () => add('general', 'framework', [['single_instance', 'boolean', 'true']]));
  each('stability', (one) => add('general', 'framework', [['entity_stability', 'astring', attribute(one, 'value')]]));
  each('restarter', (one) => add('general', 'framework', [['restarter', 'fmri', ...valuesOf(one, 'service_fmri')]]));
  each('dependency', (one) => {
    const entities: Property = ['entities', 'fmri', ...valuesOf(one, 'service_fmri')];
    add(attribute(one, 'name'), 'dependency', [
      entities,
      ...attributes(one, 'grouping restart_on type'),
      ...content(one),
    ]);
  });
  each('method_context', (one) => add('method_context', 'framework', context(one)));
  each('exec_method', (one) => {
    const own = [...attributes(one, 'exec type'), ...attributes(one, 'timeout_seconds', 'count')];
    add(attribute(one, 'name'), 'method', [...own, ...find(one, 'method_context').flatMap(context), ...content(one)]);
  });
  each('property_group', (one) => add(attribute(one, 'name'), attribute(one, 'type'), content(one)));
  each('template/common_name/loctext', (one) => add('tm_common_name', 'template', [['C', 'ustring', one.text.trim()]]));
  each('template/pg_pattern', (pattern) => {
    const name = attribute(pattern, 'name');
    if (!name || !attribute(pattern, 'type')) return;
    const target: Property = ['target', 'astring', attribute(pattern, 'target') || 'this'];
    add(`tm_pgpatnt_${name}`, 'template_pg_pattern', [target, ...patternBasics(pattern)]);
    for (const one of find(pattern, 'prop_pattern')) {
      const properties: Property[] = [
        ['pg_pattern', 'astring', `tm_pgpatnt_${name}`],
        ...patternBasics(one),
        ...constraints(one),
      ];
      add(`tm_proppat_nt_${name}_${attribute(one, 'name')}`, 'template_prop_pattern', properties);
    }
  });
  return groups;
}

const valuesOf = (element: Element, path: string, name: string = 'value'): string[] =>
  find(element, path).map((one) => attribute(one, name));

const attributes = (element: Element, names: string, type: string = 'astring'): Property[] =>
  names.split(' ').flatMap((name) => (element.attributes.has(name) ? [[name, type, attribute(element, name)]] : []));

const listed = (name: string, values: string[]): Property[] =>
  values.length > 0 ? [[name, 'astring', ...values]] : [];

function content(element: Element): Property[] {
  const read = (one: Element): Property => {
    const values = one.name === 'propval' ? [attribute(one, 'value')] : valuesOf(one, '*/value_node');
    return [attribute(one, 'name'), attribute(one, 'type'), ...values];
  };
  const properties = find(element, 'propval|property').map(read);
  return [...properties, ...listed('stability', valuesOf(element, 'stability'))];
}

function context(element: Element): Property[] {
  const credential = (one: Element): Property[] => [
    ['use_profile', 'boolean', 'false'],
    ...attributes(one, 'user group supp_groups privileges limit_privileges'),
  ];
  const profile = (one: Element): Property[] => [
    ['use_profile', 'boolean', 'true'],
    ['profile', 'astring', attribute(one, 'name')],
  ];
  const variables = find(element, '*/envvar').map((one) => `${attribute(one, 'name')}=${attribute(one, 'value')}`);
  return [
    ...attributes(element, 'working_directory project resource_pool security_flags'),
    ...find(element, 'method_credential').flatMap(credential),
    ...find(element, 'method_profile').flatMap(profile),
    ...listed('environment', variables),
  ];
}

const patternBasics = (pattern: Element): Property[] => [
  ...attributes(pattern, 'name type'),
  ['required', 'boolean', attribute(pattern, 'required') || 'false'],
  ...find(pattern, 'description/loctext').map(description),
];

const description = ({ text }: Element): Property => ['description_C', 'ustring', text.trim()];

function constraints(pattern: Element): Property[] {
  const ranges = find(pattern, 'constraints/range').map((one) => `${attribute(one, 'min')},${attribute(one, 'max')}`);
  const bounds = find(pattern, 'cardinality').flatMap((one) => attributes(one, 'min max', 'count'));
  return [
    ...bounds.map(([name, ...rest]) => [`cardinality_${name}`, ...rest] as Property),
    ...listed('constraint_range', ranges),
    ...listed('constraint_name', valuesOf(pattern, 'constraints/value', 'name')),
  ];
}
