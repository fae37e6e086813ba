import fc from 'fast-check';

const PIECES = [
  '&',
  '&amp;',
  '&x;',
  '&#65;',
  '<',
  ']]>',
  '"',
  "'",
  '\n',
  '\r',
  '\t',
  ' ',
  '$',
  '{',
  '${x}',
  '#',
  ': ',
  '- ',
];
const MORE_PIECES = ['--', '\\', '%%', 'é', '😀', '\u202e', '\u0085', '\u2028', 'a\ufeff', 'null', '007', 'true', '~'];

const usually = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 150 }, rare);
const oneOf = (usual, rare = usual) => usually(fc.constantFrom(...usual), fc.constantFrom(...rare));
const some = (keys, requiredKeys = []) => fc.record(keys, { requiredKeys, noNullPrototype: true });
const mapOf = (key, value) => fc.dictionary(key, value, { maxKeys: 2, noNullPrototype: true });
const listOf = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 2 });

const piece = fc.oneof(fc.constantFrom(...PIECES, ...MORE_PIECES), fc.string({ minLength: 1, maxLength: 4 }));
const text = usually(
  fc.array(piece, { minLength: 1, maxLength: 5 }).map((pieces) => pieces.join('')),
  fc.constantFrom('', '\x01', '\ud800', '\uffff'),
);
const name = (prefix) =>
  oneOf([`${prefix}a`, `${prefix}B-2`, `x.y,${prefix}`], ['9', 'a.b', 'a b', 'start', 'constructor']);
const fmri = oneOf(['svc:/site/other', 'svc:/network/physical:default'], ['pkg:/a', 'a b']);
const timeout = usually(fc.nat(), fc.constantFrom(-1, '18446744073709551615', '18446744073709551616'));
const stability = fc.constantFrom('Stable', 'Evolving', 'Obsolete');

const typed = (type, value) =>
  some({ type: fc.constant(type), value: fc.oneof(value, listOf(value)), override: fc.boolean() }, ['type', 'value']);
const property = fc.oneof(
  text,
  fc.integer(),
  fc.boolean(),
  listOf(fc.oneof(text, fc.integer())),
  typed('ustring', text),
  typed('count', oneOf([0, '0644', '18446744073709551615'], ['x', 1.5])),
  typed('net_address', oneOf(['10.0.0.1/8', '::1'], ['10.0.0'])),
  typed('opaque', oneOf(['00ff', ''], ['abc'])),
  typed('time', oneOf(['1.500', 2], ['soon'])),
  typed('fmri', fmri),
);

const context = {
  user: text,
  working_directory: text,
  project: text,
  environment: mapOf(oneOf(['A', 'b c', '1', '<<'], ['SMF_A', '', 'a=b']), text),
};
const method = fc.oneof(text, some({ exec: text, timeout, stability, ...context, group: text }, ['exec', 'user']));

const scope = {
  ...context,
  enabled: fc.boolean(),
  model: fc.constantFrom('child', 'contract', 'transient'),
  start: method,
  stop: usually(method, fc.constant(false)),
  refresh: method,
  timeout,
  ignore_error: fc.subarray(['core', 'signal']),
  requires: listOf(fc.oneof(fmri, fc.constant('/etc/a b'))),
  dependencies: mapOf(
    name('needs'),
    some({ fmri: usually(listOf(fmri, 1), fc.constant([])), grouping: fc.constantFrom('require_any', 'exclude_all') }, [
      'fmri',
    ]),
  ),
  dependents: mapOf(name('before'), fmri),
  authorizations: some({ action: text, value: listOf(text) }),
  properties: mapOf(
    fc.tuple(name('group'), name('p')).map((parts) => parts.join('/')),
    property,
  ),
  property_groups: mapOf(name('full'), some({ type: name('type'), stability, properties: mapOf(name('p'), property) })),
  notifications: listOf(
    some(
      {
        events: oneOf(['to-maintenance', 'all'], ['never']),
        via: some({ smtp: mapOf(oneOf(['to', 'cc'], ['a b']), text) }, ['smtp']),
      },
      ['events', 'via'],
    ),
  ).map((list) => list.slice(0, 1)),
  common_name: text,
  description: text,
  manpages: listOf(some({ title: name('page'), section: fc.constantFrom('1M', '8') }, ['title', 'section'])).map(
    (list) => list.slice(0, 1),
  ),
  doc_links: mapOf(name('link'), text),
};

const pattern = some(
  { name: oneOf(['described'], ['a b']), description: text, properties: mapOf(name('p'), some({ units: text })) },
  ['name'],
);

/** Specs that fit the schema, full of text that is awkward in XML or YAML, with a fault here and there. */
export const anySpec = some(
  {
    name: oneOf(['site/a', 'org.x,yz/b-c'], ['my.app', 'x/y', '']),
    version: text,
    bundle: text,
    single_instance: fc.boolean(),
    stability,
    ...scope,
    patterns: fc.array(pattern, { maxLength: 1 }),
    instances: mapOf(name('i'), some(scope)),
  },
  ['name', 'start'],
);
