// Attributes that have the same name in the XML, in the repository and in a spec.

export const CONTEXT_ATTRIBUTES = ['working_directory', 'project', 'resource_pool', 'security_flags'] as const;

export const COMMON_CREDENTIAL_ATTRIBUTES = ['user', 'group', 'supp_groups', 'privileges', 'limit_privileges'] as const;

/** With the two that Solaris 11 adds. */
export const CREDENTIAL_ATTRIBUTES = [...COMMON_CREDENTIAL_ATTRIBUTES, 'clearance', 'trusted_path'] as const;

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
