import { COMMON_CREDENTIAL_ATTRIBUTES } from '../model/method-attributes.js';
import { MAX_COUNT } from '../model/numbers.js';
import { GROUP_PATTERN, groupPatternKey, PROPERTY_PATTERN } from '../model/pattern-keys.js';
import type { Template, TemplateProperty } from './patterns.js';

// The templates that every repository holds, less the parts that constrain nothing.

type PropertyRule = Omit<TemplateProperty, 'owner'>;

interface GroupRule {
  name?: string;
  type: string;
  required?: boolean;
  properties: PropertyRule[][];
}

const withCardinality =
  (cardinality?: TemplateProperty['cardinality']) =>
  (type: string, ...names: string[]): PropertyRule[] =>
    names.map((name) => ({ name, type, required: false, cardinality }));
const single = withCardinality({ min: 1n, max: 1n });
const oneOrMore = withCardinality({ min: 1n, max: MAX_COUNT });
const anyNumber = withCardinality();
const oneOf = (name: string, ...allowed: string[]) => single('astring', name).map((rule) => ({ ...rule, allowed }));
const required = (rules: PropertyRule[]) => rules.map((rule) => ({ ...rule, required: true }));

const CONTEXT = [
  single('astring', 'working_directory', 'project', 'resource_pool', 'profile', ...COMMON_CREDENTIAL_ATTRIBUTES),
  single('boolean', 'use_profile'),
];
const METHOD = [
  required(single('astring', 'exec')),
  required(oneOf('type', 'method')),
  required(single('count', 'timeout_seconds')),
  anyNumber('astring', 'environment'),
  ...CONTEXT,
];
const STATES = ['online', 'offline', 'degraded', 'disabled', 'maintenance'];
const RESTARTER_STATE = [
  oneOf('state', ...STATES, 'uninitialized'),
  single('time', 'state_timestamp'),
  single('astring', 'auxiliary_state'),
  anyNumber('astring', 'auxiliary_fmri'),
];

export const GLOBAL_TEMPLATE = template('the global template', [
  {
    name: 'general',
    type: 'framework',
    required: true,
    properties: [
      required(single('boolean', 'enabled')),
      single('fmri', 'restarter'),
      single('boolean', 'single_instance'),
    ],
  },
  {
    type: 'dependency',
    properties: [
      required(oneOrMore('fmri', 'entities')),
      required(oneOf('grouping', 'require_all', 'require_any', 'optional_all', 'exclude_all')),
      required(oneOf('restart_on', 'none', 'error', 'restart', 'refresh')),
      required(oneOf('type', 'service', 'path')),
      single('boolean', 'external'),
    ],
  },
  { name: 'method_context', type: 'framework', properties: CONTEXT },
  {
    name: 'firewall_context',
    type: 'com.sun,fw_definition',
    properties: [anyNumber('astring', 'name', 'ipf_method'), anyNumber('boolean', 'isrpc')],
  },
  {
    name: 'firewall_config',
    type: 'com.sun,fw_configuration',
    properties: [
      required(single('astring', 'policy')),
      single('astring', 'block_policy'),
      anyNumber('astring', 'apply_to', 'apply_to_6', 'exceptions', 'exceptions_6', 'target', 'target6'),
    ],
  },
  {
    type: 'notify_params',
    properties: [
      anyNumber('boolean', 'smtp,active', 'snmp,active', 'syslog,active'),
      anyNumber('astring', 'smtp,to', 'smtp,reply-to'),
    ],
  },
  {
    type: GROUP_PATTERN,
    properties: [
      single('astring', 'name', 'type'),
      single('boolean', 'required'),
      oneOf('target', 'this', 'instance', 'delegate', 'all'),
    ],
  },
  {
    type: PROPERTY_PATTERN,
    properties: [
      required(single('astring', 'name', 'pg_pattern')),
      single('astring', 'type'),
      single('boolean', 'required'),
      single('count', 'cardinality_min', 'cardinality_max'),
      oneOf('visibility', 'hidden', 'readonly', 'readwrite'),
      oneOf('choices_include_values', 'constraints', 'values'),
      oneOrMore(
        'astring',
        'internal_separators',
        'constraint_name',
        'constraint_range',
        'choices_name',
        'choices_range',
      ),
    ],
  },
]);

export const STARTD_TEMPLATE = template("svc.startd's template", [
  { name: 'start', type: 'method', required: true, properties: METHOD },
  { name: 'stop', type: 'method', required: true, properties: METHOD },
  { name: 'refresh', type: 'method', properties: METHOD },
  {
    name: 'startd',
    type: 'framework',
    properties: [
      oneOf('duration', 'contract', 'transient', 'child'),
      single('astring', 'ignore_error', 'utmpx_prefix'),
      single('boolean', 'need_session'),
    ],
  },
  {
    name: 'restarter',
    type: 'framework',
    properties: [
      ...RESTARTER_STATE,
      oneOf('next_state', ...STATES, 'none'),
      single('astring', 'logfile', 'alt_logfile'),
      single('count', 'contract', 'start_pid'),
      single('time', 'start_method_timestamp'),
    ],
  },
]);

export const INETD_TEMPLATE = template("inetd's template", [
  {
    name: 'inetd',
    type: 'framework',
    required: true,
    properties: [
      required(single('astring', 'name')),
      required(anyNumber('astring', 'proto')),
      required(oneOf('endpoint_type', 'tli', 'stream', 'dgram', 'raw', 'seqpacket')),
      single('astring', 'bind_addr'),
      single('boolean', 'wait', 'isrpc', 'inherit_env', 'tcp_keepalive', 'tcp_trace', 'tcp_wrappers'),
      single('integer', 'bind_fail_interval', 'bind_fail_max', 'failrate_cnt', 'failrate_interval', 'max_copies'),
      single(
        'integer',
        'con_rate_offline',
        'max_con_rate',
        'connection_backlog',
        'rpc_low_version',
        'rpc_high_version',
      ),
    ],
  },
  { type: 'method', properties: METHOD },
  { name: 'restarter', type: 'framework', properties: [...RESTARTER_STATE, oneOf('next_state', ...STATES)] },
]);

function template(owner: string, rules: GroupRule[]): Template {
  const built: Template = { groups: new Map(), properties: new Map() };
  for (const { name = '', type, required = false, properties } of rules) {
    const key = groupPatternKey(name, type);
    built.groups.set(key, { key, name, type, required, owner });
    built.properties.set(key, new Map(properties.flat().map((rule) => [rule.name, { ...rule, owner }])));
  }
  return built;
}
