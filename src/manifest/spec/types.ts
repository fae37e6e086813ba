// Generated from schema/ by `npm run spec`, so that the published types need no zod. Do not edit.

export interface Spec extends ServiceKeys {
  /** By default `manifest`. */
  kind?: 'manifest' | 'profile';
  /** Whose rules the result must meet; by default illumos. */
  platform?: 'illumos' | 'solaris11' | 'solaris10';
  /** Name of the bundle; by default that of the first service. */
  bundle?: string;
  /** Several services, in place of `name` and the keys that go with it. */
  services?: ServiceSpec[];
  /** Nested bundles, in place of services. */
  bundles?: Spec[];
}

export interface MethodSpec extends ContextKeys {
  /** The command to run. */
  exec: string;
  /** Seconds that it may take; 0 is no limit. */
  timeout?: WholeNumber;
  /** By default `method`. */
  type?: 'method' | 'monitor';
  /** How likely it is to change between releases. */
  stability?: Stability;
  /** Remove it from the repository on import. */
  delete?: boolean;
  /** Properties of this group, by name. */
  properties?: Record<string, PropertySpec>;
}

export type WholeNumber = number | string;

export type Stability = 'Standard' | 'Stable' | 'Evolving' | 'Unstable' | 'External' | 'Obsolete';

export type PropertySpec = PropertyScalar | PropertyScalar[] | TypedProperty;

export type PropertyScalar = string | number | boolean;

export interface TypedProperty {
  /** By default, inferred from the value. In a profile, false takes the type from the repository. */
  type?: false | ValueType;
  /** One value or a list. Without it the property has no value. */
  value?: PropertyScalar | PropertyScalar[];
  /** On an upgrade, replace the value that an administrator has set. */
  override?: boolean;
}

export type ValueType =
  | 'astring'
  | 'ustring'
  | 'boolean'
  | 'count'
  | 'integer'
  | 'time'
  | 'opaque'
  | 'fmri'
  | 'uri'
  | 'host'
  | 'hostname'
  | 'net_address'
  | 'net_address_v4'
  | 'net_address_v6';

export interface PeriodicSpec extends ContextKeys {
  /** Seconds between runs. */
  period: WholeNumber;
  /** Seconds before the first run. */
  delay?: WholeNumber;
  /** Up to this many seconds are added to each period. */
  jitter?: WholeNumber;
  /** Keep the rhythm across reboots. */
  persistent?: boolean;
  /** Make up for a run that was missed while the host was down. */
  recover?: boolean;
  /** The command to run. */
  exec: string;
  /** Seconds that it may take; 0 is no limit. */
  timeout?: WholeNumber;
}

export interface ScheduledSpec extends ContextKeys {
  /** How often it runs. */
  interval: 'year' | 'month' | 'week' | 'day' | 'day_of_month' | 'hour' | 'minute';
  /** Run once in this many intervals. */
  frequency?: WholeNumber;
  /** Time zone of the schedule. */
  timezone?: string;
  /** Year to count from. */
  year?: WholeNumber;
  /** Month, by name or number. */
  month?: string;
  /** ISO week. */
  week_of_year?: WholeNumber;
  /** Which occurrence of `day` in the month. */
  weekday_of_month?: WholeNumber;
  /** Day of the month. */
  day_of_month?: WholeNumber;
  /** Day of the week, by name or number. */
  day?: string;
  /** Hour of the day. */
  hour?: WholeNumber;
  /** Minute of the hour. */
  minute?: WholeNumber;
  /** Make up for a run that was missed while the host was down. */
  recover?: boolean;
  /** The command to run. */
  exec: string;
  /** Seconds that it may take; 0 is no limit. */
  timeout?: WholeNumber;
}

export interface DependencySpec {
  /** The services or files that it depends on. */
  fmri: string | string[];
  /** By default `require_all`. */
  grouping?: Grouping;
  /** Which events in the service depended on restart the other; by default `none`. */
  restart_on?: RestartOn;
  /** By default `path` for files, else `service`. */
  type?: string;
  /** How likely it is to change between releases. */
  stability?: Stability;
  /** Remove it from the repository on import. */
  delete?: boolean;
  /** Properties of this group, by name. */
  properties?: Record<string, PropertySpec>;
}

export type Grouping = 'require_all' | 'require_any' | 'optional_all' | 'exclude_all';

export type RestartOn = 'none' | 'error' | 'restart' | 'refresh';

export interface DependentSpec {
  /** The service that depends on this one. */
  fmri: string;
  /** By default `optional_all`. */
  grouping?: Grouping;
  /** Which events in the service depended on restart the other; by default `none`. */
  restart_on?: RestartOn;
  /** On an upgrade, replace what an administrator has changed. */
  override?: boolean;
  /** How likely it is to change between releases. */
  stability?: Stability;
  /** Remove it from the repository on import. */
  delete?: boolean;
  /** Properties of this group, by name. */
  properties?: Record<string, PropertySpec>;
}

export interface PropertyGroupSpec {
  /** By default `framework` for the groups that SMF defines, else `application`. In a profile, false leaves it out. */
  type?: false | string;
  /** How likely it is to change between releases. */
  stability?: Stability;
  /** Remove it from the repository on import. */
  delete?: boolean;
  /** Properties of this group, by name. */
  properties?: Record<string, PropertySpec>;
  /** Nested groups, by name (Solaris 11). */
  property_groups?: Record<string, PropertyGroupSpec>;
}

export interface NotificationSpec {
  /** State changes or fault events, such as to-maintenance. */
  events: string | string[];
  /** Parameters for each of smtp, snmp and syslog. */
  via: Record<string, Record<string, string | string[]>>;
}

export type LocalizedText = string | Record<string, string>;

export interface ManpageSpec {
  /** Name of the page, such as nginx. */
  title: string;
  /** Its section, such as 8. */
  section: string;
  /** Where to find it. */
  manpath?: string;
}

export interface GroupPattern {
  /** Name of the property group; by default any. */
  name?: string;
  /** Type of the property group; by default any. */
  type?: string;
  /** Every instance must have it. */
  required?: boolean;
  /** What it applies to; by default `this`. */
  target?: 'this' | 'instance' | 'delegate' | 'all';
  /** A short name for people: text, or text by language. */
  common_name?: LocalizedText;
  /** A longer explanation: text, or text by language. */
  description?: LocalizedText;
  /** Patterns of its properties, by name. */
  properties?: Record<string, PropertyPattern>;
}

export interface PropertyPattern {
  /** The type that the property must have. */
  type?: ValueType;
  /** Every instance must have it. */
  required?: boolean;
  /** A short name for people: text, or text by language. */
  common_name?: LocalizedText;
  /** A longer explanation: text, or text by language. */
  description?: LocalizedText;
  /** Units of the value. */
  units?: LocalizedText;
  /** A hint for tools that show it. */
  visibility?: 'hidden' | 'readonly' | 'readwrite';
  /** How many values it may have. */
  cardinality?: {
    /** By default 0. */
    min?: WholeNumber;
    /** By default any. */
    max?: WholeNumber;
  };
  /** Characters that separate the parts of one value. */
  internal_separators?: string;
  /** Values, each with an optional description. */
  values?: (string | DescribedValue)[];
  /** What the value must be. */
  constraints?: {
    /** Values, each with an optional description. */
    values?: (string | DescribedValue)[];
    /** Ranges of numbers. */
    ranges?: {
      min: string;
      max: string;
    }[];
  };
  /** What tools should offer. */
  choices?: {
    /** Values, each with an optional description. */
    values?: (string | DescribedValue)[];
    /** Ranges of numbers. */
    ranges?: {
      min: string;
      max: string;
    }[];
    /** Offer these too. */
    include?: ('constraints' | 'values')[];
  };
}

export interface DescribedValue {
  /** The value itself. */
  name: string;
  /** A short name for people: text, or text by language. */
  common_name?: LocalizedText;
  /** A longer explanation: text, or text by language. */
  description?: LocalizedText;
}

export interface InstanceSpec extends ScopeKeys {
  /** The instance is fully defined here (Solaris 11). */
  complete?: boolean;
}

export interface ServiceSpec extends ServiceKeys {
  /** An XML file to include here, in place of a service. */
  include?: string;
}

export interface ServiceKeys extends ScopeKeys {
  /** Name of the service, such as site/web. */
  name?: string;
  /** By default `service`. */
  type?: 'service' | 'milestone' | 'restarter';
  /** By default 1. */
  version?: string;
  /** Declare that only one instance makes sense. */
  single_instance?: boolean;
  /** Instances by name. Without this key there is one, `default`. */
  instances?: Record<string, boolean | InstanceSpec>;
  /** Create the `default` instance as well as `instances`, or do not create it. */
  default_instance?: boolean;
  /** How likely it is to change between releases. */
  stability?: Stability;
}

export interface ScopeKeys extends ContextKeys {
  /** Start on import. By default true; on a service, it is the default for its instances. */
  enabled?: boolean;
  /** The start command stays in the foreground (child, the default), forks a daemon (contract) or just ends (transient). */
  model?: 'child' | 'contract' | 'transient';
  /** The command that starts it. */
  start?: string | MethodSpec;
  /** By default `:kill`, or `:true` when transient. With false there is no stop method. */
  stop?: false | string | MethodSpec;
  /** The command that rereads its configuration, such as `:kill -HUP`. */
  refresh?: string | MethodSpec;
  /** Other methods, by name. */
  methods?: Record<string, string | MethodSpec>;
  /** Run a command every `period` seconds (Solaris 11). */
  periodic?: PeriodicSpec;
  /** Run a command by the calendar (Solaris 11). */
  scheduled?: ScheduledSpec;
  /** Seconds that each method may take; by default 60, and 0 is no limit. */
  timeout?: WholeNumber;
  /** Services and files that it needs, besides `dependencies`. */
  requires?: string | string[];
  /** Dependencies by name. Without this key, a service that runs something waits for milestone/multi-user. */
  dependencies?: Record<string, string | string[] | DependencySpec>;
  /** Services that should wait for this one, by name. */
  dependents?: Record<string, string | DependentSpec>;
  /** FMRI of a restarter other than svc.startd. */
  restarter?: string;
  /** Do not restart when one of its processes dumps core, or is killed from outside. */
  ignore_error?: ('core' | 'signal')[] | 'core' | 'signal' | 'core,signal' | 'signal,core';
  /** RBAC authorizations that let others manage it. */
  authorizations?: {
    /** Allows restart, refresh, clear and a temporary enable or disable. */
    action?: string | string[];
    /** With `action`, allows a lasting enable or disable. */
    value?: string | string[];
    /** Allows any change to the `general` group. */
    modify?: string | string[];
  };
  /** Properties by group/name. */
  properties?: Record<string, PropertySpec>;
  /** Property groups in full, by name. */
  property_groups?: Record<string, PropertyGroupSpec>;
  /** Whom to tell of which `events`, `via` smtp, snmp or syslog. */
  notifications?: NotificationSpec[];
  /** Mode of the log file, such as 600 (Solaris 11). */
  logfile_permissions?: string;
  /** A short name for people: text, or text by language. */
  common_name?: LocalizedText;
  /** A longer explanation: text, or text by language. */
  description?: LocalizedText;
  /** Manual pages, such as nginx(8). */
  manpages?: string | ManpageSpec | (string | ManpageSpec)[];
  /** Addresses of documentation, by name. */
  doc_links?: Record<string, string>;
  /** Rules and descriptions for property groups. */
  patterns?: GroupPattern[];
}

export interface ContextKeys {
  /** User name or id to run as. */
  user?: string;
  /** Group name or id to run as. */
  group?: string;
  /** Supplementary groups. */
  supp_groups?: string | string[];
  /** Privileges, such as [basic, net_privaddr]. */
  privileges?: string | string[];
  /** The limit set of privileges. */
  limit_privileges?: string | string[];
  /** Process clearance (Solaris 11). */
  clearance?: string;
  /** Run in the trusted path (Solaris 11). */
  trusted_path?: boolean;
  /** Rights profile that supplies the credentials, in place of `user`. */
  rbac_profile?: string;
  /** Folder to run in. */
  working_directory?: string;
  /** Project, for resource controls. */
  project?: string;
  /** Resource pool. */
  resource_pool?: string;
  /** Security flags, such as aslr. */
  security_flags?: string | string[];
  /** Variables by name, or a list of NAME=value. */
  environment?: Record<string, string> | string[];
}
