import { DEFAULT_LANGUAGE } from '../spec/defaults.js';
import type { XmlElement } from '../xml/tree.js';
import {
  byName,
  childValue,
  compact,
  type Fields,
  flagOf,
  readEach,
  scalarAttribute,
  shortened,
  unless,
} from './attributes.js';

export function templateFields(template: XmlElement | undefined): Fields {
  if (!template) return {};
  const documentation = template.child('documentation');
  return {
    ...wordingOf(template),
    manpages: readEach(documentation?.childrenNamed('manpage') ?? [], manpageOf),
    doc_links: byName(documentation?.childrenNamed('doc_link') ?? [], (link) => link.attribute('uri')),
    patterns: readEach(template.childrenNamed('pg_pattern'), groupPatternOf),
  };
}

function wordingOf(element: XmlElement): Fields {
  return {
    common_name: localizedOf(element.child('common_name')),
    description: localizedOf(element.child('description')),
  };
}

function localizedOf(element: XmlElement | undefined): unknown {
  const translations = byName(element?.children ?? [], (loctext) => trimmed(loctext.text), 'xml:lang');
  return translations && shortened(translations, DEFAULT_LANGUAGE);
}

/** svccfg drops the blanks around the text, but refuses an element that has no text at all. */
function trimmed(text: string): string {
  const isBlank = (character: string | undefined) => character !== undefined && ' \t\n\r'.includes(character);
  let start = 0;
  let end = text.length;
  while (isBlank(text[start])) start += 1;
  while (end > start && isBlank(text[end - 1])) end -= 1;
  return text.slice(start, end) || ' ';
}

function manpageOf(manpage: XmlElement): unknown {
  const title = manpage.attribute('title');
  const section = manpage.attribute('section');
  const manpath = unless(':default', manpage.attribute('manpath'));
  const isPlain = manpath === undefined && title && section && !/[()]/.test(title + section);
  return isPlain ? `${title}(${section})` : compact({ title, section, manpath });
}

function groupPatternOf(pattern: XmlElement): Fields {
  return compact({
    name: unless('', pattern.attribute('name')),
    type: unless('', pattern.attribute('type')),
    required: flagOf(pattern, 'required'),
    target: unless('this', pattern.attribute('target')),
    ...wordingOf(pattern),
    properties: byName(pattern.childrenNamed('prop_pattern'), propertyPatternOf),
  });
}

function propertyPatternOf(pattern: XmlElement): Fields {
  const cardinality = pattern.child('cardinality');
  return compact({
    type: pattern.attribute('type'),
    required: flagOf(pattern, 'required'),
    ...wordingOf(pattern),
    units: localizedOf(pattern.child('units')),
    visibility: childValue(pattern, 'visibility'),
    cardinality: cardinality && boundsOf(cardinality),
    internal_separators: pattern.child('internal_separators')?.text,
    ...valueSetOf(pattern.child('values')),
    constraints: valueSetOf(pattern.child('constraints')),
    choices: valueSetOf(pattern.child('choices')),
  });
}

function valueSetOf(set: XmlElement | undefined): Fields | undefined {
  if (!set) return undefined;
  const describedValue = (value: XmlElement) =>
    shortened({ name: value.attribute('name'), ...wordingOf(value) }, 'name');
  return compact({
    values: readEach(set.childrenNamed('value'), describedValue),
    ranges: readEach(set.childrenNamed('range'), boundsOf),
    include: readEach(set.childrenNamed('include_values'), (include) => include.attribute('type')),
  });
}

function boundsOf(element: XmlElement): Fields {
  // svccfg takes an empty bound of a cardinality for its default.
  const bound = (name: string) =>
    unless(element.name === 'cardinality' ? '' : undefined, scalarAttribute(element, name));
  return compact({ min: bound('min'), max: bound('max') });
}
