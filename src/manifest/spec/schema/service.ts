import * as z from 'zod/mini';
import { PLATFORMS } from '../../../text/platform-names.js';
import type { Spec } from '../types.js';
import { flag, mandatory, mapOf, named, oneOrMore, optional, stability, text, wholeNumber } from './basics.js';
import { contextKeys, method, periodicMethod, scheduledMethod } from './methods.js';
import { groupKeys, property, propertyGroup } from './properties.js';
import { templateKeys } from './template.js';

const grouping = named('Grouping', z.enum(['require_all', 'require_any', 'optional_all', 'exclude_all']));
const restartOn = optional(
  named('RestartOn', z.enum(['none', 'error', 'restart', 'refresh'])),
  'Which events in the service depended on restart the other; by default `none`.',
);

const dependency = named(
  'DependencySpec',
  z.strictObject({
    fmri: mandatory(oneOrMore(text), 'The services or files that it depends on.'),
    grouping: optional(grouping, 'By default `require_all`.'),
    restart_on: restartOn,
    type: optional(text, 'By default `path` for files, else `service`.'),
    ...groupKeys,
  }),
);

const dependent = named(
  'DependentSpec',
  z.strictObject({
    fmri: mandatory(text, 'The service that depends on this one.'),
    grouping: optional(grouping, 'By default `optional_all`.'),
    restart_on: restartOn,
    override: optional(flag, 'On an upgrade, replace what an administrator has changed.'),
    ...groupKeys,
  }),
);

const notification = named(
  'NotificationSpec',
  z.strictObject({
    events: mandatory(oneOrMore(text), 'State changes or fault events, such as to-maintenance.'),
    via: mandatory(mapOf(mapOf(oneOrMore(text))), 'Parameters for each of smtp, snmp and syslog.'),
  }),
);

/** What a service has, and an instance may override. */
export const scopeKeys = {
  enabled: optional(flag, 'Start on import. By default true; on a service, it is the default for its instances.'),
  model: optional(
    z.enum(['child', 'contract', 'transient']),
    'The start command stays in the foreground (child, the default), forks a daemon (contract) or just ends (transient).',
  ),
  start: optional(method, 'The command that starts it.'),
  stop: optional(
    z.union([z.literal(false), method]),
    'By default `:kill`, or `:true` when transient. With false there is no stop method.',
  ),
  refresh: optional(method, 'The command that rereads its configuration, such as `:kill -HUP`.'),
  methods: optional(mapOf(method), 'Other methods, by name.'),
  periodic: optional(periodicMethod, 'Run a command every `period` seconds (Solaris 11).'),
  scheduled: optional(scheduledMethod, 'Run a command by the calendar (Solaris 11).'),
  timeout: optional(wholeNumber, 'Seconds that each method may take; by default 60, and 0 is no limit.'),
  ...contextKeys,
  requires: optional(oneOrMore(text), 'Services and files that it needs, besides `dependencies`.'),
  dependencies: optional(
    mapOf(z.union([text, z.array(text), dependency])),
    'Dependencies by name. Without this key, a service that runs something waits for milestone/multi-user.',
  ),
  dependents: optional(mapOf(z.union([text, dependent])), 'Services that should wait for this one, by name.'),
  restarter: optional(text, 'FMRI of a restarter other than svc.startd.'),
  ignore_error: optional(
    z.union([z.array(z.enum(['core', 'signal'])), z.enum(['core', 'signal', 'core,signal', 'signal,core'])]),
    'Do not restart when one of its processes dumps core, or is killed from outside.',
  ),
  authorizations: optional(
    z.strictObject({
      action: optional(oneOrMore(text), 'Allows restart, refresh, clear and a temporary enable or disable.'),
      value: optional(oneOrMore(text), 'With `action`, allows a lasting enable or disable.'),
      modify: optional(oneOrMore(text), 'Allows any change to the `general` group.'),
    }),
    'RBAC authorizations that let others manage it.',
  ),
  properties: optional(mapOf(property), 'Properties by group/name.'),
  property_groups: optional(mapOf(propertyGroup), 'Property groups in full, by name.'),
  notifications: optional(z.array(notification), 'Whom to tell of which `events`, `via` smtp, snmp or syslog.'),
  logfile_permissions: optional(text, 'Mode of the log file, such as 600 (Solaris 11).'),
  ...templateKeys,
};

export const instance = named(
  'InstanceSpec',
  z.strictObject({ ...scopeKeys, complete: optional(flag, 'The instance is fully defined here (Solaris 11).') }),
);

export const serviceKeys = {
  name: optional(text, 'Name of the service, such as site/web.'),
  type: optional(z.enum(['service', 'milestone', 'restarter']), 'By default `service`.'),
  version: optional(text, 'By default 1.'),
  single_instance: optional(flag, 'Declare that only one instance makes sense.'),
  ...scopeKeys,
  instances: optional(mapOf(z.union([flag, instance])), 'Instances by name. Without this key there is one, `default`.'),
  default_instance: optional(flag, 'Create the `default` instance as well as `instances`, or do not create it.'),
  stability,
};

const service = named(
  'ServiceSpec',
  z.strictObject({ ...serviceKeys, include: optional(text, 'An XML file to include here, in place of a service.') }),
);

export const spec: z.ZodMiniType<Spec> = named(
  'Spec',
  z.strictObject({
    kind: optional(z.enum(['manifest', 'profile']), 'By default `manifest`.'),
    platform: optional(z.enum(PLATFORMS), 'Whose rules the result must meet; by default illumos.'),
    bundle: optional(text, 'Name of the bundle; by default that of the first service.'),
    ...serviceKeys,
    services: optional(z.array(service), 'Several services, in place of `name` and the keys that go with it.'),
    bundles: optional(z.array(z.lazy(() => spec)), 'Nested bundles, in place of services.'),
  }),
);
