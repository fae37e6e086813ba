import type { PropertyScalar, PropertySpec, ScopeKeys, ServiceSpec, TypedProperty, ValueType } from './types.js';

// What a spec means by silence. The generator fills these in, and the converter leaves them out.

export const DEFAULT_TIMEOUT = 60;
export const DEFAULT_LANGUAGE = 'C';
export const DEFAULT_DEPENDENCY = { name: 'multi-user', fmri: 'svc:/milestone/multi-user:default' };

/** A service or one of its instances. */
export type Scope = ScopeKeys;

const FRAMEWORK_GROUPS = new Set(['general', 'startd', 'method_context', 'inetd']);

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

/** Whether svc.startd first meets a start method here, so that the default model and stop method belong here too. */
export function introducesStart(scope: Scope, service: Scope | undefined): boolean {
  const restarter = scope.restarter ?? service?.restarter ?? 'system/svc/restarter';
  return scope.start !== undefined && service?.start === undefined && restarter.includes('system/svc/restarter');
}

export function runsSomething(service: ServiceSpec): boolean {
  const scopes = [service, ...Object.values(service.instances ?? {})];
  return scopes.some((scope) => typeof scope === 'object' && (scope.start ?? scope.periodic ?? scope.scheduled));
}
