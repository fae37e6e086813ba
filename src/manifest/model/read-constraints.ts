import { placeOfValue, type XmlElement } from '../xml/tree.js';
import type { PropertyGroup, ReadContext } from './bundle.js';
import { addProperty, listProperty, singleProperty } from './groups.js';
import { isLongerThan } from './names.js';
import { MAX_COUNT, parseCount, parseInteger } from './numbers.js';
import { readLocalizedTexts } from './read-template.js';
import { shown } from './wording.js';

const MAX_VALUE_NAME_BYTES = 60;
const BASE_32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

export function readCardinality(group: PropertyGroup, element: XmlElement, context: ReadContext): void {
  const readBound = (attribute: string, fallback: bigint) => {
    const text = element.attribute(attribute) ?? String(fallback);
    if (text === '') return undefined;
    const bound = /[+-]/.test(text) ? undefined : parseCount(text);
    if (bound === undefined) reportBound(element, attribute, 'Write a decimal number with no sign.', context);
    else addProperty(group, singleProperty(`cardinality_${attribute}`, 'count', text, element, attribute), context);
    return bound;
  };
  checkOrder(element, readBound('min', 0n), readBound('max', MAX_COUNT), context);
}

/** Reads `values`, `constraints` or `choices`. */
export function readValueList(group: PropertyGroup, list: XmlElement, context: ReadContext): void {
  const prefix = list.name === 'constraints' ? 'constraint' : list.name;
  const append = (suffix: string, value: string, element: XmlElement) => {
    const name = `${prefix}_${suffix}`;
    const property = group.properties.get(name) ?? addProperty(group, listProperty(name, 'astring', list, []), context);
    property.values.push(value);
    property.valueElements?.push(element);
  };
  for (const child of list.children) {
    if (child.name === 'value') {
      append('name', child.attribute('name') ?? '', child);
      readValueTexts(group, child, context);
    } else if (child.name === 'include_values') {
      append('include_values', child.attribute('type') ?? '', child);
    } else if (child.name === 'range' && checkRange(child, context)) {
      append('range', `${child.attribute('min')},${child.attribute('max')}`, child);
    }
  }
}

function readValueTexts(group: PropertyGroup, value: XmlElement, context: ReadContext): void {
  const name = value.attribute('name') ?? '';
  if (isLongerThan(name, MAX_VALUE_NAME_BYTES)) {
    const message = `${shown(name)} is longer than the ${MAX_VALUE_NAME_BYTES} bytes that a template's value may have`;
    context.report('template-definition', placeOfValue(value, 'name'), message, 'Shorten it.');
    return;
  }
  if (value.children.length === 0) return;
  const prefix = `value_${base32(name)}_`;
  for (const child of value.children) readLocalizedTexts(group, child, `${prefix}${child.name}_`, context);
}

/** Padded with `-`, since `=` is not legal in the property name that it becomes part of. */
function base32(text: string): string {
  let encoded = '';
  let pending = 0;
  let bits = 0;
  for (const byte of Buffer.from(text)) {
    pending = ((pending << 8) | byte) & 0xfff;
    for (bits += 8; bits >= 5; bits -= 5) encoded += BASE_32[(pending >> (bits - 5)) & 31];
  }
  if (bits > 0) encoded += BASE_32[(pending << (5 - bits)) & 31];
  return encoded.padEnd(Math.ceil(encoded.length / 8) * 8, '-');
}

function checkRange(range: XmlElement, context: ReadContext): boolean {
  const isSigned = ['min', 'max'].some((attribute) => range.attribute(attribute)?.trimStart().startsWith('-'));
  const readBound = (attribute: string) => {
    const bound = (isSigned ? parseInteger : parseCount)(range.attribute(attribute) ?? '', 'any');
    if (bound === undefined) reportBound(range, attribute, 'Write a whole number that fits in 64 bits.', context);
    return bound;
  };
  return checkOrder(range, readBound('min'), readBound('max'), context);
}

function reportBound(element: XmlElement, attribute: string, help: string, { report }: ReadContext): void {
  const message = `${shown(element.attribute(attribute) ?? '')} is not a legal \`${attribute}\` for a ${element.name}`;
  report('template-definition', placeOfValue(element, attribute), message, help);
}

function checkOrder(element: XmlElement, min: bigint | undefined, max: bigint | undefined, { report }: ReadContext) {
  if (min === undefined || max === undefined) return false;
  if (min > max)
    report('template-definition', element, `the maximum, ${max}, is below the minimum, ${min}`, 'Swap them.');
  return min <= max;
}
