import type { KeyPath } from '../../text/yaml-tree.js';
import { defaultStopFor, introducesStart, type Scope, statedModel } from '../spec/defaults.js';
import { dependencyElements, fmriElement } from './dependencies.js';
import { draft, type ElementDraft, eachItem } from './draft.js';
import type { Generation } from './generation.js';
import { contextElement, methodElements } from './methods.js';
import { notificationElement } from './notifications.js';
import { propertyGroups } from './properties.js';

/** The children that services and instances have in common. `service` is given when `scope` is an instance. */
export function scopeElements(
  scope: Scope,
  service: Scope | undefined,
  at: KeyPath,
  generation: Generation,
): ElementDraft[] {
  const { restarter, logfile_permissions: permissions } = scope;
  const stop = scope.stop ?? defaultStop(scope, service, generation);
  const restarterAt = [...at, 'restarter'];
  return [
    restarter === undefined ? [] : draft('restarter', restarterAt, {}, [fmriElement(restarter, restarterAt)]),
    dependencyElements(scope, at, service ? 'also-needs' : 'needs'),
    contextElement(scope, at, generation) ?? [],
    permissions === undefined ? [] : draft('logfile_attributes', [...at, 'logfile_permissions'], { permissions }),
    methodElements({ ...scope, stop, timeout: scope.timeout ?? service?.timeout }, at, generation),
    eachItem(scope.notifications, [...at, 'notifications'], notificationElement),
    propertyGroups(scope, at, durationToWrite(scope, service, generation), generation),
  ].flat();
}

function effectiveModel(scope: Scope, service: Scope | undefined, generation: Generation): string | undefined {
  const byDefault = !generation.isProfile && introducesStart(scope, service) ? 'child' : undefined;
  return statedModel(scope) ?? (service && effectiveModel(service, undefined, generation)) ?? byDefault;
}

function durationToWrite(scope: Scope, service: Scope | undefined, generation: Generation): string | undefined {
  const inherited = service && effectiveModel(service, undefined, generation);
  // Contract is what svc.startd assumes, so it is written only to override something.
  if (scope.model === 'contract' && (inherited ?? 'contract') === 'contract' && !generation.isProfile) return undefined;
  if (scope.model) return scope.model;
  return (statedModel(scope) ?? inherited) === undefined ? effectiveModel(scope, service, generation) : undefined;
}

function defaultStop(scope: Scope, service: Scope | undefined, generation: Generation): string | undefined {
  if (generation.isProfile || (service?.stop ?? false) !== false) return undefined;
  const own = defaultStopFor(effectiveModel(scope, service, generation));
  if (introducesStart(scope, service)) return own;
  // An instance that changes the model needs the stop method that goes with it.
  if (!service || service.stop === false || !introducesStart(service, undefined) || !scope.model) return undefined;
  return own === defaultStopFor(effectiveModel(service, undefined, generation)) ? undefined : own;
}
