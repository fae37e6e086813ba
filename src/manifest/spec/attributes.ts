// Keys of a spec that are XML attributes of the same name.

export const CONTEXT_ATTRIBUTES = ['working_directory', 'project', 'resource_pool', 'security_flags'] as const;

export const CREDENTIAL_ATTRIBUTES = [
  'user',
  'group',
  'supp_groups',
  'privileges',
  'limit_privileges',
  'clearance',
  'trusted_path',
] as const;

export const TIMER_ATTRIBUTES = {
  periodic: ['period', 'delay', 'jitter', 'persistent', 'recover'],
  scheduled: [
    'interval',
    'frequency',
    'timezone',
    'year',
    'month',
    'week_of_year',
    'weekday_of_month',
    'day_of_month',
    'day',
    'hour',
    'minute',
    'recover',
  ],
} as const;
