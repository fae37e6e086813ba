import type { KeyPath } from '../../text/yaml-tree.js';
import { defaultDependencyType, listOf, type Scope } from '../spec/defaults.js';
import type { DependencySpec, DependentSpec } from '../spec/types.js';
import { draft, type ElementDraft, eachEntry, eachItem } from './draft.js';
import { groupContent } from './properties.js';

const MAX_NAME_LENGTH = 80;

/** `prefix` keeps the names made for `requires` from hiding another group, on an instance or on its service. */
export function dependencyElements(scope: Scope, at: KeyPath, prefix: string): ElementDraft[] {
  const taken = new Set(Object.keys(scope.dependencies ?? {}));
  const stated = eachEntry(scope.dependencies, [...at, 'dependencies'], dependencyElement);
  const required = eachItem(listOf(scope.requires), [...at, 'requires'], (target, targetAt) =>
    dependencyElement(freeName(prefix, target, taken), target, targetAt),
  );
  return [...stated, ...required, ...eachEntry(scope.dependents, [...at, 'dependents'], dependentElement)];
}

function dependencyElement(name: string, written: string | string[] | DependencySpec, at: KeyPath): ElementDraft {
  const isShort = typeof written === 'string' || Array.isArray(written);
  const dependency = isShort ? { fmri: written } : written;
  const targets = listOf(dependency.fmri);
  const { grouping = 'require_all', restart_on = 'none', type = defaultDependencyType(targets) } = dependency;
  const fmris = eachItem(targets, isShort ? at : [...at, 'fmri'], (target, targetAt) =>
    fmriElement(target.startsWith('/') && type === 'path' ? `file://localhost${target}` : target, targetAt),
  );
  return draft('dependency', at, { name, grouping, restart_on, type, delete: dependency.delete }, [
    fmris,
    groupContent(dependency, at),
  ]);
}

function dependentElement(name: string, written: string | DependentSpec, at: KeyPath): ElementDraft {
  const dependent = typeof written === 'string' ? { fmri: written } : written;
  const { grouping = 'optional_all', restart_on = 'none', override } = dependent;
  return draft('dependent', at, { name, grouping, restart_on, delete: dependent.delete, override }, [
    fmriElement(dependent.fmri, [...at, 'fmri']),
    groupContent(dependent, at),
  ]);
}

export function fmriElement(value: string, at: KeyPath): ElementDraft {
  return draft('service_fmri', at, { value });
}

/** `svc:/network/physical:default` gives `PREFIX-network-physical`. */
function freeName(prefix: string, target: string, taken: Set<string>): string {
  const bare = target.replace(/^(svc|file):(\/\/[^/]*)?/, '').replace(/:default$/, '');
  const stem = [prefix, ...(bare.match(/\w+/g) ?? [])].join('-').slice(0, MAX_NAME_LENGTH);
  let name = stem;
  for (let count = taken.size; taken.has(name); count++) name = `${stem}-${count}`;
  taken.add(name);
  return name;
}
