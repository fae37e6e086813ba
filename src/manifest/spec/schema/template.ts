import * as z from 'zod/mini';
import {
  flag,
  localizedText,
  mandatory,
  mapOf,
  named,
  oneOrMore,
  optional,
  text,
  valueType,
  wholeNumber,
} from './basics.js';

const wordingKeys = {
  common_name: optional(localizedText, 'A short name for people: text, or text by language.'),
  description: optional(localizedText, 'A longer explanation: text, or text by language.'),
};

const valueName = mandatory(text, 'The value itself.');
const describedValue = named('DescribedValue', z.strictObject({ name: valueName, ...wordingKeys }));
const values = optional(z.array(z.union([text, describedValue])), 'Values, each with an optional description.');
const ranges = optional(z.array(z.strictObject({ min: text, max: text })), 'Ranges of numbers.');
const required = optional(flag, 'Every instance must have it.');

const propertyPattern = named(
  'PropertyPattern',
  z.strictObject({
    type: optional(valueType, 'The type that the property must have.'),
    required,
    ...wordingKeys,
    units: optional(localizedText, 'Units of the value.'),
    visibility: optional(z.enum(['hidden', 'readonly', 'readwrite']), 'A hint for tools that show it.'),
    cardinality: optional(
      z.strictObject({ min: optional(wholeNumber, 'By default 0.'), max: optional(wholeNumber, 'By default any.') }),
      'How many values it may have.',
    ),
    internal_separators: optional(text, 'Characters that separate the parts of one value.'),
    values,
    constraints: optional(z.strictObject({ values, ranges }), 'What the value must be.'),
    choices: optional(
      z.strictObject({
        values,
        ranges,
        include: optional(z.array(z.enum(['constraints', 'values'])), 'Offer these too.'),
      }),
      'What tools should offer.',
    ),
  }),
);

const groupPattern = named(
  'GroupPattern',
  z.strictObject({
    name: optional(text, 'Name of the property group; by default any.'),
    type: optional(text, 'Type of the property group; by default any.'),
    required,
    target: optional(z.enum(['this', 'instance', 'delegate', 'all']), 'What it applies to; by default `this`.'),
    ...wordingKeys,
    properties: optional(mapOf(propertyPattern), 'Patterns of its properties, by name.'),
  }),
);

const manpage = z.union([
  z.string().check(z.regex(/^[^()]+\([^()]+\)$/, 'must look like nginx(8)')),
  named(
    'ManpageSpec',
    z.strictObject({
      title: mandatory(text, 'Name of the page, such as nginx.'),
      section: mandatory(text, 'Its section, such as 8.'),
      manpath: optional(text, 'Where to find it.'),
    }),
  ),
]);

export const templateKeys = {
  ...wordingKeys,
  manpages: optional(oneOrMore(manpage), 'Manual pages, such as nginx(8).'),
  doc_links: optional(mapOf(text), 'Addresses of documentation, by name.'),
  patterns: optional(z.array(groupPattern), 'Rules and descriptions for property groups.'),
};
