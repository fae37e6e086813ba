import type { PropertyScalar, PropertySpec, ScopeKeys, ServiceSpec, TypedProperty, ValueType } from './types.js';

// The defaults for keys that a spec leaves out. The generator fills them in, and the converter omits them.

export const DEFAULT_TIMEOUT = 60;
export const DEFAULT_LANGUAGE = 'C';
export const DEFAULT_DEPENDENCY = { name: 'multi-user', fmri: 'svc:/milestone/multi-user:default' };

/** A service or one of its instances. */
export type Scope = ScopeKeys;

const FRAMEWORK_GROUPS = new Set(['general', 'startd', 'method_context', 'inetd']);

export function defaultStopFor(model: string | undefined): string {
  return model === 'transient' ? ':true' : ':kill';
}

export function defaultGroupType(name: string): string {
  return FRAMEWORK_GROUPS.has(name) ? 'framework' : 'application';
}

export function defaultDependencyType(fmris: readonly string[]): string {
  return fmris.length > 0 && fmris.every((fmri) => /^(file:|\/)/.test(fmri)) ? 'path' : 'service';
}

export function inferredType(values: readonly PropertyScalar[]): ValueType {
  if (values.length === 0) return 'astring';
  if (values.every((value) => typeof value === 'boolean')) return 'boolean';
  if (!values.every(Number.isSafeInteger)) return 'astring';
  return values.some((value) => Number(value) < 0) ? 'integer' : 'count';
}

export function listOf<T>(value: T | T[] | undefined): T[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value];
}

export function typedProperty(property: PropertySpec): TypedProperty {
  return typeof property === 'object' && !Array.isArray(property) ? property : { value: property };
}

/** The model that a scope states, by `model` or by the property itself. */
export function statedModel(scope: Scope | undefined): string | undefined {
  const property = scope?.properties?.['startd/duration'] ?? scope?.property_groups?.startd?.properties?.duration;
  return property === undefined ? scope?.model : String(typedProperty(property).value);
}

/** Whether this scope is the first to give svc.startd a start method. It then gets the default model and stop method. */
export function introducesStart(scope: Scope, service: Scope | undefined): boolean {
  const restarter = scope.restarter ?? service?.restarter ?? 'system/svc/restarter';
  return scope.start !== undefined && service?.start === undefined && restarter.includes('system/svc/restarter');
}

export function runsSomething(service: ServiceSpec): boolean {
  const scopes = [service, ...Object.values(service.instances ?? {})];
  return scopes.some((scope) => typeof scope === 'object' && (scope.start ?? scope.periodic ?? scope.scheduled));
}
