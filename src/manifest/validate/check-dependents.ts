import type { Bundle, Dependent, Entity, ReadContext } from '../model/bundle.js';
import { entityNamedBy } from '../model/fmri.js';
import { shown } from '../model/wording.js';
import { placeOfValue } from '../xml/tree.js';

/** Groups of the services that every illumos repository has, from their manifests. */
const BUILT_IN_GROUPS: Record<string, string[]> = {
  'svc:/system/svc/global': ['general', 'start', 'stop'],
  'svc:/system/svc/restarter': ['general', 'start', 'stop'],
  'svc:/network/inetd':
    'general start stop refresh config defaults dependents loopback filesystem network rpc upgrade milestones'.split(
      ' ',
    ),
};

/** The names of each service's and instance's groups, with the dependent that added one, if any did. */
type Repository = Map<string, Map<string, Dependent | undefined>>;

/**
 * A dependent becomes a group on its target, which svccfg creates if it is absent. This follows a first import in the
 * order of lscf_service_import in svccfg_libscf.c, to find the dependents on which it stops half way.
 */
export function checkDependents({ services }: Bundle, context: ReadContext): void {
  const hasDependents = (entity: Entity) => entity.dependents.size > 0;
  if (!services.some((service) => hasDependents(service) || service.instances.some(hasDependents))) return;
  const repository: Repository = new Map();
  for (const [fmri, names] of Object.entries(context.platform === 'illumos' ? BUILT_IN_GROUPS : {})) {
    if (services.some((service) => service.fmri === fmri)) continue;
    addGroups(repository, fmri, names);
    addGroups(repository, `${fmri}:default`, ['general']);
  }
  for (const service of services) {
    const isNew = !repository.has(service.fmri);
    // svccfg keeps the instances in the reverse of their order in the file.
    const instances = service.instances.toReversed();
    const yetToCreate = new Set(isNew ? instances.map(({ fmri }) => fmri) : []);
    for (const entity of [service, ...instances]) {
      yetToCreate.delete(entity.fmri);
      const groups = [...entity.groups.values()].filter(({ deleted }) => !deleted);
      addGroups(
        repository,
        entity.fmri,
        groups.map(({ name }) => name),
      );
      for (const dependent of entity.dependents.values()) importDependent(dependent, repository, yetToCreate, context);
    }
  }
}

function addGroups(repository: Repository, fmri: string, names: readonly string[]) {
  const groups = repository.get(fmri) ?? new Map<string, Dependent | undefined>();
  repository.set(fmri, groups);
  for (const name of names) groups.set(name, undefined);
  return groups;
}

function importDependent(
  dependent: Dependent,
  repository: Repository,
  yetToCreate: ReadonlySet<string>,
  { platform, report }: ReadContext,
): void {
  const { name, element, deleted } = dependent;
  const target = entityNamedBy(dependent.target, platform);
  if (target === undefined || deleted) return;
  if (yetToCreate.has(target)) {
    const message = `this dependent names ${shown(target)}, an instance of its own service, so the import stops half way`;
    const place = placeOfValue(element.child('service_fmri') ?? element, 'value');
    report('dependent-target', place, message, 'Remove it, or give that instance a dependency instead.');
    return;
  }
  // Creating an instance creates its service too.
  addGroups(repository, target.split(':', 2).join(':'), []);
  const groups = addGroups(repository, target, []);
  if (!groups.has(name)) {
    groups.set(name, dependent);
    return;
  }
  const rival = groups.get(name) ? 'another dependent of this file gives it' : 'it has';
  const message = `this dependent adds the group ${shown(name)} to ${shown(target)}, but ${rival} a group of that name, so the import stops half way`;
  const help = "Rename it. A dependent's name must be unique on its target, so start it with the name of its service.";
  report('dependent-target', placeOfValue(element, 'name'), message, help);
}
