import * as z from 'zod/mini';
import { flag, mandatory, mapOf, named, oneOrMore, optional, text, wholeNumber } from './basics.js';
import { groupKeys } from './properties.js';

const assignment = z.string().check(z.regex(/=/, 'must be NAME=value'));

export const contextKeys = {
  user: optional(text, 'User name or id to run as.'),
  group: optional(text, 'Group name or id to run as.'),
  supp_groups: optional(oneOrMore(text), 'Supplementary groups.'),
  privileges: optional(oneOrMore(text), 'Privileges, such as [basic, net_privaddr].'),
  limit_privileges: optional(oneOrMore(text), 'The limit set of privileges.'),
  clearance: optional(text, 'Process clearance (Solaris 11).'),
  trusted_path: optional(flag, 'Run in the trusted path (Solaris 11).'),
  rbac_profile: optional(text, 'Rights profile that supplies the credentials, in place of `user`.'),
  working_directory: optional(text, 'Folder to run in.'),
  project: optional(text, 'Project, for resource controls.'),
  resource_pool: optional(text, 'Resource pool.'),
  security_flags: optional(oneOrMore(text), 'Security flags, such as aslr.'),
  environment: optional(z.union([mapOf(text), z.array(assignment)]), 'Variables by name, or a list of NAME=value.'),
};

const commandKeys = {
  exec: mandatory(text, 'The command to run.'),
  timeout: optional(wholeNumber, 'Seconds that it may take; 0 is no limit.'),
  ...contextKeys,
};

const methodDetails = named(
  'MethodSpec',
  z.strictObject({
    ...commandKeys,
    type: optional(z.enum(['method', 'monitor']), 'By default `method`.'),
    ...groupKeys,
  }),
);

export const method = z.union([text, methodDetails]);

const recover = optional(flag, 'Make up for a run that was missed while the host was down.');

export const periodicMethod = named(
  'PeriodicSpec',
  z.strictObject({
    period: mandatory(wholeNumber, 'Seconds between runs.'),
    delay: optional(wholeNumber, 'Seconds before the first run.'),
    jitter: optional(wholeNumber, 'Up to this many seconds are added to each period.'),
    persistent: optional(flag, 'Keep the rhythm across reboots.'),
    recover,
    ...commandKeys,
  }),
);

export const scheduledMethod = named(
  'ScheduledSpec',
  z.strictObject({
    interval: mandatory(
      z.enum(['year', 'month', 'week', 'day', 'day_of_month', 'hour', 'minute']),
      'How often it runs.',
    ),
    frequency: optional(wholeNumber, 'Run once in this many intervals.'),
    timezone: optional(text, 'Time zone of the schedule.'),
    year: optional(wholeNumber, 'Year to count from.'),
    month: optional(text, 'Month, by name or number.'),
    week_of_year: optional(wholeNumber, 'ISO week.'),
    weekday_of_month: optional(wholeNumber, 'Which occurrence of `day` in the month.'),
    day_of_month: optional(wholeNumber, 'Day of the month.'),
    day: optional(text, 'Day of the week, by name or number.'),
    hour: optional(wholeNumber, 'Hour of the day.'),
    minute: optional(wholeNumber, 'Minute of the hour.'),
    recover,
    ...commandKeys,
  }),
);
