import { listOf } from '../../../manifest/spec/defaults.js';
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
  const dependencies = new Map(Object.entries(spec.dependencies ?? {}).filter(([name]) => !dropped.includes(name)));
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
    dependencies: dependencies.size > 0 ? Object.fromEntries(dependencies) : undefined,
  };
}

export function groupingOf(dependency: Entry[1] | undefined): Grouping {
  return inFull(dependency ?? []).grouping ?? 'require_all';
}

function entriesOf(spec: Spec, grouping: Grouping): Entry[] {
  return Object.entries(spec.dependencies ?? {}).filter(([, dependency]) => groupingOf(dependency) === grouping);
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
