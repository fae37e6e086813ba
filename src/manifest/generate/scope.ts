import type { KeyPath } from '../../text/yaml-tree.js';
import { introducesStart, type Scope, statedModel } from '../spec/defaults.js';
import { dependencyElements, fmriElement } from './dependencies.js';
import { type Draft, draft, eachItem } from './draft.js';
import { contextElement, methodElements } from './methods.js';
import { notificationElement } from './notifications.js';
import { propertyGroups } from './properties.js';
import type { Setting } from './setting.js';

/** The children that services and instances have in common. `service` is given when `scope` is an instance. */
export function scopeElements(scope: Scope, service: Scope | undefined, at: KeyPath, setting: Setting): Draft[] {
  const { restarter, logfile_permissions: permissions } = scope;
  const stop = scope.stop ?? defaultStop(scope, service, setting);
  const restarterAt = [...at, 'restarter'];
  return [
    restarter === undefined ? [] : draft('restarter', restarterAt, {}, [fmriElement(restarter, restarterAt)]),
    dependencyElements(scope, at, service ? 'also-needs' : 'needs'),
    contextElement(scope, at, setting) ?? [],
    permissions === undefined ? [] : draft('logfile_attributes', [...at, 'logfile_permissions'], { permissions }),
    methodElements({ ...scope, stop, timeout: scope.timeout ?? service?.timeout }, at, setting),
    eachItem(scope.notifications, [...at, 'notifications'], notificationElement),
    propertyGroups(scope, at, durationToWrite(scope, service, setting), setting),
  ].flat();
}

function effectiveModel(scope: Scope, service: Scope | undefined, setting: Setting): string | undefined {
  const byDefault = !setting.isProfile && introducesStart(scope, service) ? 'child' : undefined;
  return statedModel(scope) ?? (service && effectiveModel(service, undefined, setting)) ?? byDefault;
}

function durationToWrite(scope: Scope, service: Scope | undefined, setting: Setting): string | undefined {
  const inherited = service && effectiveModel(service, undefined, setting);
  // Contract is what svc.startd assumes, so it is written only to override something.
  if (scope.model === 'contract' && (inherited ?? 'contract') === 'contract' && !setting.isProfile) return undefined;
  if (scope.model) return scope.model;
  return (statedModel(scope) ?? inherited) === undefined ? effectiveModel(scope, service, setting) : undefined;
}

function defaultStop(scope: Scope, service: Scope | undefined, setting: Setting): string | undefined {
  if (setting.isProfile || (service?.stop ?? false) !== false) return undefined;
  const stopFor = (model: string | undefined) => (model === 'transient' ? ':true' : ':kill');
  const own = stopFor(effectiveModel(scope, service, setting));
  if (introducesStart(scope, service)) return own;
  // An instance that changes the model needs the stop method that goes with it.
  if (!service || service.stop === false || !introducesStart(service, undefined) || !scope.model) return undefined;
  return own === stopFor(effectiveModel(service, undefined, setting)) ? undefined : own;
}
