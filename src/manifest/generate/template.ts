import type { KeyPath } from '../../text/yaml-tree.js';
import { DEFAULT_LANGUAGE, listOf, type Scope } from '../spec/defaults.js';
import type { DescribedValue, GroupPattern, LocalizedText, ManpageSpec, PropertyPattern } from '../spec/types.js';
import { draft, type ElementDraft, eachEntry, eachItem, valueElement, wrapper } from './draft.js';

type Wording = Omit<DescribedValue, 'name'>;

/** A template must have a common name, so `fallbackName` stands in when there is only the rest. */
export function templateElement(scope: Scope, at: KeyPath, fallbackName: LocalizedText): ElementDraft | undefined {
  const documentation = wrapper('documentation', at, [
    eachItem(listOf(scope.manpages), [...at, 'manpages'], manpageElement),
    eachEntry(scope.doc_links, [...at, 'doc_links'], (name, uri, linkAt) => draft('doc_link', linkAt, { name, uri })),
  ]);
  const patterns = eachItem(scope.patterns, [...at, 'patterns'], groupPatternElement);
  if (wording(scope, at).length === 0 && !documentation && patterns.length === 0) return undefined;
  const named = { common_name: scope.common_name ?? fallbackName, description: scope.description };
  return { ...draft('template', at, {}, [wording(named, at), documentation, patterns]), keys: { '': 'common_name' } };
}

function wording({ common_name, description }: Wording, at: KeyPath): ElementDraft[] {
  return [...localized('common_name', common_name, at), ...localized('description', description, at)];
}

function localized(name: string, text: LocalizedText | undefined, parent: KeyPath): ElementDraft[] {
  const at = [...parent, name];
  const translations = eachEntry(
    typeof text === 'string' ? { [DEFAULT_LANGUAGE]: text } : text,
    at,
    (language, translation, textAt) => ({ ...draft('loctext', textAt, { 'xml:lang': language }), text: translation }),
  );
  return listOf(wrapper(name, at, [translations]));
}

function manpageElement(manpage: string | ManpageSpec, at: KeyPath): ElementDraft {
  if (typeof manpage !== 'string') return draft('manpage', at, { ...manpage });
  const [title, section] = manpage.split(/[()]/);
  return draft('manpage', at, { title, section });
}

function groupPatternElement(pattern: GroupPattern, at: KeyPath): ElementDraft {
  const { name, type, required, target } = pattern;
  return draft('pg_pattern', at, { name, type, required, target }, [
    wording(pattern, at),
    eachEntry(pattern.properties, [...at, 'properties'], propertyPatternElement),
  ]);
}

function propertyPatternElement(name: string, pattern: PropertyPattern, at: KeyPath): ElementDraft {
  const { type, required, cardinality, internal_separators: separators } = pattern;
  return draft('prop_pattern', at, { name, type, required }, [
    wording(pattern, at),
    localized('units', pattern.units, at),
    valueElement('visibility', [...at, 'visibility'], pattern.visibility),
    cardinality && draft('cardinality', [...at, 'cardinality'], cardinality),
    separators ? { ...draft('internal_separators', [...at, 'internal_separators']), text: separators } : undefined,
    wrapper('values', [...at, 'values'], [eachItem(pattern.values, [...at, 'values'], describedValueElement)]),
    valueSetElement('constraints', pattern.constraints, at),
    valueSetElement('choices', pattern.choices, at),
  ]);
}

function valueSetElement(name: string, set: PropertyPattern['choices'], parent: KeyPath): ElementDraft | undefined {
  if (!set) return undefined;
  const at = [...parent, name];
  return draft(name, at, {}, [
    eachItem(set.values, [...at, 'values'], describedValueElement),
    eachItem(set.ranges, [...at, 'ranges'], (range, rangeAt) => draft('range', rangeAt, range)),
    eachItem(set.include, [...at, 'include'], (type, includeAt) => draft('include_values', includeAt, { type })),
  ]);
}

function describedValueElement(value: string | DescribedValue, at: KeyPath): ElementDraft {
  if (typeof value === 'string') return draft('value', at, { name: value });
  return draft('value', at, { name: value.name }, [wording(value, at)]);
}
