import type { Field } from '../../widgets/form.js';

/** A choice that leaves its key out of the spec. */
export const UNSET = 'default';

const DEPENDENCY_HINT =
  'FMRIs or file paths, separated by spaces. Add @error, @restart or @refresh to one for its restart_on.';

/** Most are named after the spec key that they edit. */
export const FIELDS = [
  {
    name: 'name',
    label: 'Service',
    placeholder: 'such as site/web',
    hint: 'Its name, without svc:/ and without an instance.',
  },
  {
    name: 'start',
    label: 'Start',
    placeholder: 'such as /opt/web/bin/server',
    hint: 'The command that starts it. It needs no &.',
  },
  {
    name: 'model',
    label: 'Model',
    choices: [UNSET, 'child', 'contract', 'transient'],
    hint: 'The start command stays in the foreground (child, the default), forks a daemon (contract), or just ends (transient).',
  },
  { name: 'stop', label: 'Stop', placeholder: ':kill', hint: 'A command, :true, :kill, or :kill -SIGNAL.' },
  { name: 'refresh', label: 'Refresh', hint: 'What makes it reread its configuration, such as :kill -HUP.' },
  { name: 'timeout', label: 'Timeout', placeholder: '60', hint: 'Seconds that each method may take; 0 is no limit.' },
  {
    name: 'enabled',
    label: 'Enabled',
    choices: [UNSET, 'true', 'false'],
    hint: 'Whether it starts on import. By default it does.',
  },
  { name: 'common_name', label: 'Common name', hint: 'A short name for people, which svcs shows.' },

  {
    name: 'require_all',
    heading: 'Dependencies',
    label: 'Needs all',
    hint: DEPENDENCY_HINT,
  },
  { name: 'require_any', label: 'Needs one of', hint: DEPENDENCY_HINT },
  { name: 'optional_all', label: 'Waits for', hint: DEPENDENCY_HINT },
  { name: 'exclude_all', label: 'Excludes', hint: DEPENDENCY_HINT },
  {
    name: 'multi_user',
    label: 'Multi-user',
    choices: ['yes', 'no'],
    hint: 'Whether it also has the default dependency, on milestone/multi-user: the file systems and the network.',
  },

  { name: 'user', heading: 'Runs as', label: 'User', placeholder: 'root' },
  { name: 'group', label: 'Group' },
  { name: 'privileges', label: 'Privileges', hint: 'Such as basic,net_privaddr.' },
  { name: 'working_directory', label: 'Directory' },
  { name: 'project', label: 'Project' },
  {
    name: 'environment',
    label: 'Environment',
    hint: "NAME=value, separated by spaces. Quote a value with a space: A='b c'.",
  },

  {
    name: 'instances',
    heading: 'More',
    label: 'Instances',
    placeholder: 'default',
    hint: 'Names, separated by spaces.',
  },
  {
    name: 'single_instance',
    label: 'Single',
    choices: [UNSET, 'true', 'false'],
    hint: 'Declares that only one instance makes sense.',
  },
  { name: 'properties', label: 'Properties', hint: 'group/name=value, or group/name:type=value, separated by spaces.' },
  {
    name: 'ignore_error',
    label: 'Ignore',
    choices: [UNSET, 'core', 'signal', 'core,signal'],
    hint: 'Do not restart it when one of its processes dumps core, or is killed from outside.',
  },
  {
    name: 'stability',
    label: 'Stability',
    choices: [UNSET, 'Standard', 'Stable', 'Evolving', 'Unstable', 'External', 'Obsolete'],
  },
  { name: 'manpages', label: 'Manual page', hint: 'Such as nginx(8).' },
  { name: 'description', label: 'Description' },
] as const satisfies readonly Field[];

export type FieldName = (typeof FIELDS)[number]['name'];
