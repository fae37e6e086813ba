import type { Platform } from '../../text/platform-names.js';
import { DEFAULT_DEPENDENCY, introducesStart, runsSomething, type Scope, statedModel } from '../spec/defaults.js';
import type { XmlElement } from '../xml/tree.js';
import { byName, childValue, compact, type Fields, scalarAttribute, shortened, unless } from './attributes.js';
import { scopeFields } from './scope.js';

export function bundleFields(bundle: XmlElement, platform?: Platform): Fields {
  const kind = bundle.attribute('type');
  const nested = bundle.childrenNamed('service_bundle');
  const services = bundle.children
    .filter((child) => child.name !== 'service_bundle')
    .map((child) => (child.name === 'service' ? serviceFields(child, kind === 'profile') : includeFields(child)));
  const [first] = services;
  const head = compact({
    kind: unless('manifest', kind),
    platform: unless('illumos', platform),
    bundle: unless(first?.name, bundle.attribute('name')),
  });
  if (nested.length > 0) return { ...head, bundles: nested.map((child) => bundleFields(child)) };
  return services.length === 1 && first?.name !== undefined ? { ...head, ...first } : { ...head, services };
}

function includeFields(include: XmlElement): Fields {
  return { include: include.attribute('href') };
}

function serviceFields(element: XmlElement, isProfile: boolean): Fields {
  const own = scopeFields(element);
  const service = isProfile ? own : withoutDefaults(own, undefined);
  const created = element.child('create_default_instance');
  const instances = byName(element.childrenNamed('instance'), (instance) => {
    const fields = scopeFields(instance);
    const state = { enabled: scalarAttribute(instance, 'enabled'), complete: scalarAttribute(instance, 'complete') };
    return shortened({ ...state, ...(isProfile ? fields : withoutDefaults(fields, service)) }, 'enabled');
  });
  const createsByDefault = instances === undefined && !isProfile;
  const fields = {
    name: element.attribute('name'),
    type: unless('service', element.attribute('type')),
    version: unless('1', element.attribute('version')),
    enabled: scalarAttribute(created, 'enabled'),
    default_instance: unless(createsByDefault, created !== undefined),
    single_instance: element.child('single_instance') && true,
    ...service,
    stability: childValue(element, 'stability'),
    instances,
  };
  if (isProfile || !runsSomething(fields as Scope)) return compact(fields);
  return compact({ ...fields, dependencies: statedDependencies(service.dependencies ?? {}) });
}

/** Where a spec would assume a model or a stop method that the manifest does not have, it must say so. */
function withoutDefaults(fields: Fields, service: Fields | undefined): Fields {
  const [scope, parent] = [fields as Scope, service as Scope | undefined];
  if (!introducesStart(scope, parent)) return fields;
  const hasModel = (statedModel(scope) ?? statedModel(parent)) !== undefined;
  return {
    ...fields,
    model: hasModel ? scope.model : 'contract',
    stop: scope.stop ?? (parent?.stop === undefined ? false : undefined),
  };
}

function statedDependencies(dependencies: object): object | undefined {
  const isDefault =
    JSON.stringify(dependencies) === JSON.stringify({ [DEFAULT_DEPENDENCY.name]: DEFAULT_DEPENDENCY.fmri });
  return isDefault ? undefined : dependencies;
}
