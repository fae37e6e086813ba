// The property groups that svccfg makes of a `service` or an `instance` element.

import { findGroup, newGroup } from '../../../scripts/smf-simulator/groups.mjs';

export const attribute = (element, name) => element?.attr(name)?.value;

/** These are exported as they were written. Of them, only a template becomes groups too. */
export const verbatimOf = (entity) =>
  entity
    .find('dependent | periodic_method | scheduled_method | notification_parameters | template')
    .map((element) => element.toString().trim());

export function groupsOf(entity) {
  const groups = [];
  const add = (name, type, properties) => {
    if (!findGroup(groups, name)) groups.push(newGroup(name, type));
    const group = findGroup(groups, name);
    group.properties = [...group.properties, ...properties].sort(([first], [second]) => (first < second ? -1 : 1));
  };
  const each = (path, read) => entity.find(path).forEach(read);
  const live = '[not(@delete="true")]';
  each('single_instance', () => add('general', 'framework', [['single_instance', 'boolean', 'true']]));
  each('stability', (one) => add('general', 'framework', [['entity_stability', 'astring', attribute(one, 'value')]]));
  each('restarter', (one) => add('general', 'framework', [['restarter', 'fmri', ...valuesOf(one, 'service_fmri')]]));
  each(`dependency${live}`, (one) => {
    const entities = ['entities', 'fmri', ...valuesOf(one, 'service_fmri')];
    add(attribute(one, 'name'), 'dependency', [
      entities,
      ...attributes(one, 'grouping restart_on type'),
      ...content(one),
    ]);
  });
  each('method_context', (one) => add('method_context', 'framework', context(one)));
  each(`exec_method${live}`, (one) => {
    const own = [...attributes(one, 'exec type'), ...attributes(one, 'timeout_seconds', 'count')];
    add(attribute(one, 'name'), 'method', [...own, ...one.find('method_context').flatMap(context), ...content(one)]);
  });
  each(`property_group${live}`, (one) => add(attribute(one, 'name'), attribute(one, 'type'), content(one)));
  each('template/common_name/loctext', (one) =>
    add('tm_common_name', 'template', [['C', 'ustring', one.content.trim()]]),
  );
  each('template/pg_pattern[@name][@type]', (pattern) => {
    const name = attribute(pattern, 'name');
    const target = ['target', 'astring', attribute(pattern, 'target') ?? 'this'];
    add(`tm_pgpatnt_${name}`, 'template_pg_pattern', [target, ...patternBasics(pattern)]);
    for (const one of pattern.find('prop_pattern')) {
      const properties = [['pg_pattern', 'astring', `tm_pgpatnt_${name}`], ...patternBasics(one), ...constraints(one)];
      add(`tm_proppat_nt_${name}_${attribute(one, 'name')}`, 'template_prop_pattern', properties);
    }
  });
  return groups;
}

const valuesOf = (element, path, name = 'value') => element.find(path).map((one) => attribute(one, name));

const attributes = (element, names, type = 'astring') =>
  names.split(' ').flatMap((name) => (element.attr(name) ? [[name, type, attribute(element, name)]] : []));

const listed = (name, values) => (values.length > 0 ? [[name, 'astring', ...values]] : []);

function content(element) {
  const properties = element
    .find('propval | property')
    .map((one) => [attribute(one, 'name'), attribute(one, 'type'), ...valuesOf(one, 'self::propval | */value_node')]);
  return [...properties, ...listed('stability', valuesOf(element, 'stability'))];
}

function context(element) {
  const credential = (one) => [
    ['use_profile', 'boolean', 'false'],
    ...attributes(one, 'user group supp_groups privileges limit_privileges'),
  ];
  const profile = (one) => [
    ['use_profile', 'boolean', 'true'],
    ['profile', 'astring', attribute(one, 'name')],
  ];
  const variables = element.find('*/envvar').map((one) => `${attribute(one, 'name')}=${attribute(one, 'value')}`);
  return [
    ...attributes(element, 'working_directory project resource_pool security_flags'),
    ...element.find('method_credential').flatMap(credential),
    ...element.find('method_profile').flatMap(profile),
    ...listed('environment', variables),
  ];
}

const patternBasics = (pattern) => [
  ...attributes(pattern, 'name type'),
  ['required', 'boolean', attribute(pattern, 'required') ?? 'false'],
  ...pattern.find('description/loctext').map((one) => ['description_C', 'ustring', one.content.trim()]),
];

function constraints(pattern) {
  const ranges = pattern.find('constraints/range').map((one) => `${attribute(one, 'min')},${attribute(one, 'max')}`);
  const bounds = pattern.find('cardinality').flatMap((one) => attributes(one, 'min max', 'count'));
  return [
    ...bounds.map(([name, ...rest]) => [`cardinality_${name}`, ...rest]),
    ...listed('constraint_range', ranges),
    ...listed('constraint_name', valuesOf(pattern, 'constraints/value', 'name')),
  ];
}
