import { serviceFmriOf } from '../../services/fmri.js';
import { planEnvironment } from '../../services/plans/properties/plan.js';
import { findEnvironment, variableNameOf } from '../../services/properties/environment.js';
import { UsageError } from '../../text/errors.js';
import { note, print, printJson } from '../output.js';
import {
  editProperties,
  type PropertyOptions,
  readProperties,
  resolveInstance,
  splitAssignments,
} from './property-target.js';
import { withServices } from './with-services.js';

export function env(name: string, words: string[], options: PropertyOptions & { unset?: string[] }): Promise<void> {
  if (words.length > 0 || options.unset) {
    const changes = { set: Object.fromEntries(splitAssignments(words, /./, 'VAR=VALUE')), unset: options.unset };
    return editProperties(name, options, (target) => planEnvironment(target, changes, options));
  }
  if (options.restart) throw new UsageError('--restart needs VAR=VALUE or --unset');
  return withServices(options, async (host, services) => {
    const instance = resolveInstance(services, name, options).fmri;
    const fmri = options.service ? serviceFmriOf(instance) : instance;
    const properties = await readProperties(host, instance, options);
    const list = findEnvironment(properties.filter(({ pending }) => pending !== 'deleted'));
    const entries = list?.values ?? [];
    if (options.json) {
      const variables = entries.map((entry) => [variableNameOf(entry), entry.slice(variableNameOf(entry).length + 1)]);
      const { name: property = null, from = null, pending = null } = list ?? {};
      return printJson({ fmri, property, from, pending, variables: Object.fromEntries(variables) });
    }
    if (!list || entries.length === 0) return note(`${fmri} sets no environment variable.`);
    print(entries.join('\n'));
    const from = list.from ? ` of the ${list.from}` : '';
    note(`From ${list.name}${from}.${list.pending ? ' An edit of it is waiting for a refresh.' : ''}`);
  });
}
