import { DEFAULT_TIMEOUT, defaultStopFor } from '../../../manifest/spec/defaults.js';
import type { Field } from '../../widgets/form.js';

/** A choice that leaves its key out of the spec. */
export const UNSET = 'default';

const DEPENDENCY_HINT =
  'Services or file paths, separated by spaces; Tab completes a service. Add @error, @restart or @refresh to one to set its restart_on.';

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
    placeholder: 'child',
    hint: 'The start command stays in the foreground (child), forks a daemon (contract), or just ends (transient).',
  },
  {
    name: 'stop',
    label: 'Stop',
    placeholder: ({ model }) => defaultStopFor(model),
    hint: 'A command, :true, :kill, or :kill -SIGNAL.',
  },
  {
    name: 'refresh',
    label: 'Refresh',
    placeholder: 'none',
    hint: 'What makes it reread its configuration, such as :kill -HUP.',
  },
  {
    name: 'timeout',
    label: 'Timeout',
    placeholder: `${DEFAULT_TIMEOUT} seconds`,
    hint: 'Seconds that each method may take; 0 is no limit.',
  },
  {
    name: 'enabled',
    label: 'Enabled',
    choices: [UNSET, 'true', 'false'],
    placeholder: 'true',
    hint: 'Whether it starts on import.',
  },
  { name: 'common_name', label: 'Common name', hint: 'A short name for people, which svcs shows.' },

  {
    name: 'require_all',
    heading: 'Dependencies',
    label: 'Needs all',
    completes: true,
    hint: DEPENDENCY_HINT,
  },
  { name: 'require_any', label: 'Needs one of', completes: true, hint: DEPENDENCY_HINT },
  { name: 'optional_all', label: 'Waits for', completes: true, hint: DEPENDENCY_HINT },
  { name: 'exclude_all', label: 'Excludes', completes: true, hint: DEPENDENCY_HINT },
  {
    name: 'multi_user',
    label: 'Multi-user',
    choices: ['yes', 'no'],
    hint: 'Whether it also has the default dependency, on milestone/multi-user: the file systems and the network.',
  },

  { name: 'user', heading: 'Runs as', label: 'User', placeholder: 'root' },
  { name: 'group', label: 'Group', placeholder: "the user's" },
  { name: 'privileges', label: 'Privileges', placeholder: "the user's", hint: 'Such as basic,net_privaddr.' },
  {
    name: 'working_directory',
    label: 'Directory',
    placeholder: "the user's home",
    hint: 'The working directory of its methods.',
  },
  { name: 'project', label: 'Project', placeholder: "the user's" },
  {
    name: 'environment',
    label: 'Environment',
    hint: "NAME=value, separated by spaces. Quote a value with a space: A='b c'.",
  },

  {
    name: 'instances',
    heading: 'More',
    label: 'Instances',
    placeholder: 'one, named default',
    hint: 'Names, separated by spaces.',
  },
  {
    name: 'single_instance',
    label: 'One instance',
    choices: [UNSET, 'true', 'false'],
    placeholder: 'false',
    hint: 'Declares that only one instance makes sense.',
  },
  { name: 'properties', label: 'Properties', hint: 'group/name=value, or group/name:type=value, separated by spaces.' },
  {
    name: 'ignore_error',
    label: 'Ignore error',
    choices: [UNSET, 'core', 'signal', 'core,signal'],
    placeholder: 'neither',
    hint: 'Do not restart it when one of its processes dumps core, or is killed from outside.',
  },
  {
    name: 'stability',
    label: 'Stability',
    choices: [UNSET, 'Standard', 'Stable', 'Evolving', 'Unstable', 'External', 'Obsolete'],
    placeholder: 'not stated',
    hint: 'How far others can rely on its name and its properties.',
  },
  { name: 'manpages', label: 'Manual page', hint: 'Such as nginx(8).' },
  { name: 'description', label: 'Description' },
] as const satisfies readonly Field[];

export type FieldName = (typeof FIELDS)[number]['name'];
