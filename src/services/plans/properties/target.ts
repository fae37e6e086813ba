import type { Host } from '../../../host/host.js';
import { requireLoaded } from '../../../host/source.js';
import { SolopsError } from '../../../text/errors.js';
import { serviceFmriOf } from '../../fmri.js';
import { graphOf } from '../../graph.js';
import type { Service, Services } from '../../model.js';
import type { Configuration, EntityProperties, Stored } from '../../properties/configuration.js';
import { withoutInstance } from '../../properties/describe.js';
import { loadConfiguration } from '../../properties/load.js';
import type { ServiceTarget } from '../consequences.js';
import { refuseLegacy } from '../plan.js';

export interface ConfiguredInstance {
  service: Service;
  configuration: Configuration;
}

/** A service or an instance whose properties are to be edited, and the reading that a plan is made from. */
export interface PropertyTarget {
  host: Host;
  services: Services;
  level: 'service' | 'instance';
  /** The one instance, or every instance of the service. */
  instances: [ConfiguredInstance, ...ConfiguredInstance[]];
}

/** Reads an instance for editing or, with `service`, its whole service. */
export async function loadPropertyTarget(
  { host, services, service }: ServiceTarget,
  options: { service?: boolean } = {},
): Promise<PropertyTarget> {
  refuseLegacy(service);
  const load = async (one: Service): Promise<ConfiguredInstance> => {
    const configuration = requireLoaded(await loadConfiguration(host, one.fmri));
    if (configuration.warnings.length === 0) return { service: one, configuration };
    throw new SolopsError(`some properties of ${one.fmri} were not understood, so it is not safe to edit them`);
  };
  const siblings = options.service ? graphOf(services).instancesOf(serviceFmriOf(service.fmri)) : [];
  const instances: PropertyTarget['instances'] = [await load(service)];
  for (const sibling of siblings) {
    if (sibling.fmri !== service.fmri && sibling.state !== 'absent') instances.push(await load(sibling));
  }
  return { host, services, level: options.service ? 'service' : 'instance', instances };
}

export function editedEntity({ level, instances }: PropertyTarget): EntityProperties {
  return instances[0].configuration[level];
}

/** The properties as the edited entity sees them. A service does not see its instances'. */
export function viewOf({ level, instances: [{ configuration }] }: PropertyTarget): Stored {
  return level === 'service' ? withoutInstance(configuration) : configuration;
}
