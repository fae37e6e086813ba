import { canonicalFmri, keyInZone, serviceFmriOf } from './fmri.js';
import { perReading, type Service, type Services } from './model.js';
import type { Dependency } from './parse/svcs-long.js';

export interface DependentEdge {
  dependent: Service;
  dependency: Dependency;
}

/** Looks services up by name, and follows dependencies backwards. */
export class ServiceGraph {
  readonly #named = new Map<string, Service[]>();
  readonly #dependents = new Map<Service, DependentEdge[]>();

  constructor({ services }: Services) {
    for (const service of services) {
      for (const name of new Set([service.fmri, serviceFmriOf(service.fmri)])) {
        append(this.#named, keyInZone(name, service.zone), service);
      }
    }
    for (const dependent of services) {
      for (const dependency of dependent.dependencies ?? []) {
        const instances = dependency.targets.flatMap((target) => this.instancesOf(target.fmri, dependent.zone));
        for (const instance of new Set(instances)) append(this.#dependents, instance, { dependent, dependency });
      }
    }
  }

  /** The instance that an FMRI names, or every instance of the service that it names. */
  instancesOf(fmri: string, zone: string | null = null): readonly Service[] {
    return this.#named.get(keyInZone(canonicalFmri(fmri), zone)) ?? [];
  }

  dependentsOf(service: Service): readonly DependentEdge[] {
    return this.#dependents.get(service) ?? [];
  }
}

export const graphOf = perReading((services) => new ServiceGraph(services));

export function findInstance(services: Services, fmri: string): Service | undefined {
  return graphOf(services).instancesOf(fmri)[0];
}

export function instancesNamed(services: Services, fmris: string[]): Service[] {
  return fmris.flatMap((fmri) => graphOf(services).instancesOf(fmri));
}

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
