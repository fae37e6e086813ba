import type { KeyPath } from '../../text/yaml-tree.js';
import { DEFAULT_DEPENDENCY, runsSomething } from '../spec/defaults.js';
import { specProblem } from '../spec/problem.js';
import type { InstanceSpec, ServiceSpec, Spec } from '../spec/types.js';
import { draft, type ElementDraft, eachEntry, eachItem, valueElement } from './draft.js';
import type { Generation } from './generation.js';
import { scopeElements } from './scope.js';
import { templateElement } from './template.js';

const XINCLUDE = 'http://www.w3.org/2001/XInclude';

export function bundleElement(spec: Spec, at: KeyPath, generation: Generation): ElementDraft {
  const { kind, platform: _, bundle, services, bundles, ...service } = spec;
  const lists = (['services', 'bundles'] as const).filter((key) => spec[key] !== undefined);
  const [list, otherList] = lists;
  const stray = list && (otherList ?? statedKeys(service)[0]);
  if (stray) {
    const help = `Move it into one of the \`${list}\`.`;
    generation.problems.push(specProblem([...at, stray], `\`${stray}\` cannot stand beside \`${list}\``, help));
  }
  const children = [
    list ? undefined : serviceElement(service, at, generation),
    eachItem(services, [...at, 'services'], (item, itemAt) => serviceOrInclude(item, itemAt, generation)),
    eachItem(bundles, [...at, 'bundles'], (item, itemAt) => bundleElement(item, itemAt, generation)),
  ];
  const type = kind ?? (generation.isProfile ? 'profile' : 'manifest');
  const name = bundle ?? (service.name || services?.[0]?.name || type);
  return { ...draft('service_bundle', at, { type, name }, children), keys: { type: 'kind', name: 'bundle' } };
}

function serviceOrInclude({ include, ...service }: ServiceSpec, at: KeyPath, generation: Generation): ElementDraft {
  if (include === undefined) return serviceElement(service, at, generation);
  const [stray] = statedKeys(service);
  if (stray) generation.problems.push(specProblem([...at, stray], `\`${stray}\` cannot stand beside \`include\``));
  return draft('xi:include', [...at, 'include'], { 'xmlns:xi': XINCLUDE, href: include });
}

function serviceElement(written: ServiceSpec, at: KeyPath, generation: Generation): ElementDraft {
  if (written.name === undefined) {
    generation.problems.push(specProblem([...at, 'name'], '`name` is missing', 'Name the service, such as site/web.'));
  }
  const { name = 'unnamed', type = 'service', version = '1', enabled } = written;
  const service = withDefaultDependency(written, generation);
  const createsDefault = service.default_instance ?? (service.instances === undefined && !generation.isProfile);
  const speaksOfDefault = generation.isProfile && enabled !== undefined && service.default_instance === undefined;
  const instances = service.instances ?? (speaksOfDefault ? { default: {} } : {});
  const element = draft('service', at, { name, type, version }, [
    createsDefault ? draft('create_default_instance', [...at, 'enabled'], { enabled: enabled ?? true }) : undefined,
    service.single_instance ? draft('single_instance', [...at, 'single_instance']) : undefined,
    scopeElements(service, undefined, at, generation),
    eachEntry(instances, [...at, 'instances'], (instanceName, instance: boolean | InstanceSpec, instanceAt) => {
      const full = typeof instance === 'boolean' ? { enabled: instance } : instance;
      return instanceElement(instanceName, full, service, instanceAt, generation);
    }),
    valueElement('stability', [...at, 'stability'], service.stability),
    templateElement(service, at, name),
  ]);
  return { ...element, keys: { '': 'name' } };
}

function withDefaultDependency(service: ServiceSpec, generation: Generation): ServiceSpec {
  if (service.dependencies || generation.isProfile || !runsSomething(service)) return service;
  return { ...service, dependencies: { [DEFAULT_DEPENDENCY.name]: DEFAULT_DEPENDENCY.fmri } };
}

function instanceElement(
  name: string,
  instance: InstanceSpec,
  service: ServiceSpec,
  at: KeyPath,
  generation: Generation,
) {
  // A profile without `enabled` leaves the instance as it is.
  const enabled = instance.enabled ?? service.enabled ?? (generation.isProfile ? undefined : true);
  return draft('instance', at, { name, enabled, complete: instance.complete }, [
    scopeElements(instance, service, at, generation),
    templateElement(instance, at, service.common_name ?? name),
  ]);
}

function statedKeys(service: ServiceSpec): string[] {
  return Object.entries(service).flatMap(([key, value]) => (value === undefined ? [] : [key]));
}
