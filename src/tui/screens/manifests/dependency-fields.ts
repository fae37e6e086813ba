import { DEFAULT_DEPENDENCY, listOf, runsSomething } from '../../../manifest/spec/defaults.js';
import type { DependencySpec, Grouping, RestartOn, Spec } from '../../../manifest/spec/types.js';
import { joinWords, splitWords } from './words.js';

type Entry = [name: string, dependency: NonNullable<Spec['dependencies']>[string]];

/** The spec's dependencies of one grouping, as the words of its field. */
export function readDependencies(spec: Spec, grouping: Grouping): string {
  const named = entriesOf(spec, grouping).flatMap(wordsOf);
  return joinWords(grouping === 'require_all' ? [...listOf(spec.requires), ...named] : named);
}

/** A dependency whose words are all still there is kept as it was, with its name and whatever else it says. */
export function writeDependencies(spec: Spec, grouping: Grouping, text: string): Spec {
  const words = new Set(splitWords(text));
  const own = entriesOf(spec, grouping);
  const isWhole = (entry: Entry) => wordsOf(entry).every((word) => words.has(word));
  // "One of" is a single dependency, so adding to it rewrites it.
  const isIntact = grouping !== 'require_any' || own.flatMap(wordsOf).length === words.size;
  const dropped = own.filter((entry) => !isIntact || !isWhole(entry)).map(([name]) => name);
  const dependencies = new Map(allEntries(spec).filter(([name]) => !dropped.includes(name)));
  const requires = listOf(spec.requires).filter((word) => grouping !== 'require_all' || words.has(word));

  const present = [
    ...own.filter(([name]) => dependencies.has(name)).flatMap(wordsOf),
    ...(grouping === 'require_all' ? requires : []),
  ];
  const added = [...words].filter((word) => !present.includes(word));
  const groups = grouping === 'require_any' && added.length > 0 ? [added] : added.map((word) => [word]);
  for (const group of groups) dependencies.set(freeName(group[0] ?? '', dependencies), dependencyOf(group, grouping));
  return {
    ...spec,
    requires: requires.length > 0 ? requires : undefined,
    dependencies: stated(spec, [...dependencies]),
  };
}

/** The default dependency has a field of its own, so that editing the others neither drops it nor brings it back. */
export function hasDefaultDependency(spec: Spec): boolean {
  return allEntries(spec).some(isDefault);
}

export function writeDefaultDependency(spec: Spec, isWanted: boolean): Spec {
  const others = allEntries(spec).filter((entry) => !isDefault(entry));
  const taken = new Map(others);
  const { name, fmri } = DEFAULT_DEPENDENCY;
  const wanted: Entry[] = isWanted ? [[taken.has(name) ? freeName(fmri, taken) : name, fmri]] : [];
  return { ...spec, dependencies: stated(spec, [...wanted, ...others]) };
}

/** Whether a spec without `dependencies` gets the default. A blank form will, once it is filled in. */
function getsDefault(spec: Spec): boolean {
  const isBlank = (spec.name ?? spec.services ?? spec.bundles) === undefined;
  return spec.kind !== 'profile' && (runsSomething(spec) || isBlank);
}

function isDefault([name, dependency]: Entry): boolean {
  return name === DEFAULT_DEPENDENCY.name && dependency === DEFAULT_DEPENDENCY.fmri;
}

function allEntries(spec: Spec): Entry[] {
  if (spec.dependencies) return Object.entries(spec.dependencies);
  return getsDefault(spec) ? [[DEFAULT_DEPENDENCY.name, DEFAULT_DEPENDENCY.fmri]] : [];
}

/** The value of `dependencies` for these entries. It is left out when that means the same. */
function stated(spec: Spec, entries: Entry[]): Spec['dependencies'] {
  const isImplied = getsDefault(spec) ? entries.length === 1 && entries.every(isDefault) : entries.length === 0;
  return isImplied ? undefined : Object.fromEntries(entries);
}

export function groupingOf(dependency: Entry[1] | undefined): Grouping {
  return inFull(dependency ?? []).grouping ?? 'require_all';
}

function entriesOf(spec: Spec, grouping: Grouping): Entry[] {
  return allEntries(spec).filter((entry) => !isDefault(entry) && groupingOf(entry[1]) === grouping);
}

function inFull(dependency: Entry[1]): DependencySpec {
  return typeof dependency === 'string' || Array.isArray(dependency) ? { fmri: dependency } : dependency;
}

function wordsOf([, dependency]: Entry): string[] {
  const { fmri, restart_on: restartOn = 'none' } = inFull(dependency);
  return listOf(fmri).map((target) => (restartOn === 'none' ? target : `${target}@${restartOn}`));
}

function dependencyOf(words: string[], grouping: Grouping): Entry[1] {
  const parts = words.map((word) => /^(.*?)(?:@([a-z]+))?$/s.exec(word) ?? []);
  const targets = parts.map(([, target = '']) => target);
  const fmri = targets.length === 1 ? (targets[0] ?? '') : targets;
  // A misspelt one is refused, with a suggestion, when the spec is checked.
  const restartOn = parts.find(([, , event]) => event)?.[2] as RestartOn | undefined;
  if (grouping === 'require_all' && !restartOn) return fmri;
  return { fmri, ...(grouping !== 'require_all' && { grouping }), ...(restartOn && { restart_on: restartOn }) };
}

/** Named after its target. The prefix keeps it clear of the names of methods and property groups. */
function freeName(target: string, taken: ReadonlyMap<string, unknown>): string {
  const lastPart = /[^/:@]*(?=(?::[^/]*|@[a-z]+)?$)/.exec(target)?.[0] ?? '';
  const stem = `dep-${lastPart.replace(/[^\w-]/g, '_')}`;
  let name = stem;
  for (let copy = 2; taken.has(name); copy += 1) name = `${stem}-${copy}`;
  return name;
}
