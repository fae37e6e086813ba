import { counted } from '../../text/format.js';
import { didYouMean } from '../../text/suggest.js';
import { type Property, type PropertyGroup, placeOfPropertyValue, type Report } from '../model/bundle.js';
import { MAX_COUNT, parseCount, parseInteger } from '../model/numbers.js';
import { satisfiesType } from '../model/values.js';
import { alternatives, shown } from '../model/wording.js';
import { placeOfValue } from '../xml/tree.js';
import type { TemplateProperty } from './patterns.js';

interface Subject {
  group: PropertyGroup;
  property: Property;
  pattern: TemplateProperty;
  report: Report;
}

export function checkProperty(subject: Subject): void {
  const { property, pattern, report } = subject;
  if (property.type === undefined) return;
  if (pattern.type !== '' && !satisfiesType(property.type, pattern.type)) {
    const message = `${nameOf(subject)} has the type \`${property.type}\`, but ${pattern.owner} says ${shown(pattern.type)}`;
    report('property-type', placeOfValue(property.element, 'type'), message, `Write type="${pattern.type}".`);
    return;
  }
  checkCardinality(subject);
  if (pattern.ranges) checkRanges(subject, pattern.ranges);
  if (pattern.allowed) checkListed(subject, pattern.allowed);
}

function nameOf({ group, property }: Subject): string {
  return shown(`${group.name}/${property.name}`);
}

function checkCardinality(subject: Subject): void {
  const { property, pattern, report } = subject;
  const count = property.values.length;
  if (!pattern.cardinality) return;
  const { min, max } = pattern.cardinality;
  if (count >= min && count <= max) return;
  if (property.element.name === 'dependency') {
    report('cardinality', property.element, 'this dependency names nothing to depend on', 'Add a `service_fmri`.');
    return;
  }
  const bounds = min === max ? `exactly ${min}` : `from ${min} to ${max}`;
  const wanted = max === MAX_COUNT ? `at least ${min}` : bounds;
  const message = `${nameOf(subject)} has ${counted(count, 'value')}, but ${pattern.owner} wants ${wanted}`;
  report(
    'cardinality',
    property.element,
    message,
    count < min ? 'Add the missing values.' : 'Remove the extra values.',
  );
}

function checkRanges(subject: Subject, written: readonly string[]): void {
  const { property, pattern, report } = subject;
  const parse = property.type === 'count' ? parseCount : parseInteger;
  const ranges = written.map((range) => range.split(',').map((bound) => parse(bound, 'any')));
  if ((property.type !== 'count' && property.type !== 'integer') || ranges.flat().includes(undefined)) {
    const message = `these ranges cannot apply to ${nameOf(subject)}, whose type is \`${property.type}\``;
    report(
      'template-definition',
      pattern.element ?? property.element,
      message,
      'Ranges need a count or an integer that can hold them.',
    );
    return;
  }
  for (const [index, text] of property.values.entries()) {
    const value = parse(text || '0');
    if (value === undefined || ranges.some(([min = 0n, max = 0n]) => value >= min && value <= max)) continue;
    const help = `Use a value in ${alternatives(written.map((range) => range.replace(',', '..')))}.`;
    const message = `${shown(text)} is outside the range that ${pattern.owner} allows for ${nameOf(subject)}`;
    report('constraint', placeOfPropertyValue(property, index), message, help);
  }
}

function checkListed(subject: Subject, written: readonly string[]): void {
  const { property, pattern, report } = subject;
  const isNumeric = property.type === 'boolean' || property.type === 'count' || property.type === 'integer';
  if (!isNumeric && property.values.length === 1 && written.includes(property.values[0] ?? '')) return;
  const parse = property.type === 'integer' ? parseInteger : parseCount;
  const allowed = new Set<unknown>(isNumeric ? written.map((text) => parse(text, 'any')) : written);
  if (allowed.has(undefined)) {
    const message = `the values listed for ${nameOf(subject)} must be numbers, since its type is \`${property.type}\``;
    const help = property.type === 'boolean' ? 'Remove the constraints; a boolean needs none.' : 'List only numbers.';
    report('template-definition', pattern.element ?? property.element, message, help);
    return;
  }
  for (const [index, text] of property.values.entries()) {
    const number = property.type === 'boolean' ? String(Number(text === 'true')) : text || '0';
    if (allowed.has(isNumeric ? parse(number) : text)) continue;
    const message = `${pattern.owner} does not allow ${shown(text)} for ${nameOf(subject)}`;
    const guess = isNumeric || written.length > 100 ? undefined : didYouMean(text, written);
    report('constraint', placeOfPropertyValue(property, index), message, guess ?? `Use ${alternatives(written)}.`);
  }
}
