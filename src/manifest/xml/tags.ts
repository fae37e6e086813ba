import { BLANK, type Cursor, NAME } from './cursor.js';
import type { Entities } from './entities.js';
import { LIMITS } from './limits.js';
import { XmlElement } from './tree.js';
import type { XmlError } from './xml-error.js';

const TAG_NAME = new RegExp(`<(${NAME})`, 'y');
const ATTRIBUTE = new RegExp(`${BLANK}+(${NAME})${BLANK}*=${BLANK}*(?:"([^"<]*)"|'([^'<]*)')`, 'y');
const ATTRIBUTE_START = new RegExp(`(${NAME})${BLANK}*(=?)${BLANK}*`, 'y');
const END_TAG = new RegExp(`</(${NAME})${BLANK}*>`, 'y');
const NEEDS_RESOLVING = /[&\t\n\r]/;
export const TYPOGRAPHIC_QUOTE = /[\u2018-\u201f\u2032\u2033]/;

/** Reads a start tag. If it closes itself, the element's `end` is set. */
export function readStartTag(cursor: Cursor, entities: Entities, parent: XmlElement | undefined): XmlElement {
  const place = cursor.place();
  const name = cursor.take(TAG_NAME)?.[1];
  if (name === undefined) throw cursor.error('this `<` does not start a tag', 'For the character, write `&lt;`.');
  const element = new XmlElement(name, place, parent);
  const { attributes } = element;
  for (let match = cursor.take(ATTRIBUTE); match; match = cursor.take(ATTRIBUTE)) {
    const key = match[1] ?? '';
    const written = match[2] ?? match[3] ?? '';
    if (attributes.has(key)) {
      const reason = `\`${name}\` has the attribute \`${key}\` twice`;
      throw cursor.error(reason, 'Remove one of them.', match.index + match[0].indexOf(key));
    }
    if (attributes.size >= LIMITS.attributesPerElement) {
      const reason = `\`${name}\` has more attributes than the limit of ${LIMITS.attributesPerElement}`;
      throw cursor.error(reason, undefined, place.offset, 'limit');
    }
    const start = cursor.offset - 1 - written.length;
    const value = NEEDS_RESOLVING.test(written) ? entities.attributeValue(written, start) : written;
    if (value.length > LIMITS.nameLength && key === 'name') {
      throw cursor.error(
        `this name is longer than the limit of ${LIMITS.nameLength} characters`,
        'Shorten it.',
        start,
        'limit',
      );
    }
    attributes.set(key, value);
  }
  const lastAttributeEnd = cursor.offset;
  cursor.skipBlanks();
  if (cursor.sees('>')) {
    cursor.offset += 1;
  } else if (cursor.sees('/>')) {
    cursor.offset += 2;
    element.end = cursor.offset;
  } else {
    throw brokenTag(cursor, element, lastAttributeEnd);
  }
  element.contentStart = cursor.offset;
  return element;
}

export function readEndTag(cursor: Cursor, open: XmlElement): void {
  const start = cursor.offset;
  const name = cursor.take(END_TAG)?.[1];
  if (name === undefined) throw cursor.error('this end tag is malformed', `Expected \`</${open.name}>\`.`);
  if (name !== open.name) {
    const reason = `\`</${name}>\` does not match \`<${open.name}>\`, which is open since line ${open.line}`;
    throw cursor.error(
      reason,
      `Close \`${open.name}\` with \`</${open.name}>\`, or end its start tag with \`/>\`.`,
      start,
    );
  }
  open.end = cursor.offset;
}

export function typographicQuotes(cursor: Cursor, offset: number): XmlError {
  const reason = `the typographic quote ${cursor.text[offset]} cannot delimit a value`;
  return cursor.error(reason, 'Use straight quotes; --fix does it.', offset, 'typographic-quotes');
}

/** Says why a start tag cannot go on from here. */
function brokenTag(cursor: Cursor, element: XmlElement, lastAttributeEnd: number): XmlError {
  const start = cursor.offset;
  // A value closed by a typographic quote runs on to the next straight one.
  const lastValue = element.rangeOf([...element.attributes.keys()].at(-1) ?? '');
  const swallowed = lastValue ? cursor.text.slice(lastValue.valueStart, lastValue.valueEnd) : '';
  if (lastValue && swallowed.endsWith('=') && TYPOGRAPHIC_QUOTE.test(swallowed)) {
    return typographicQuotes(cursor, lastValue.valueStart + swallowed.search(TYPOGRAPHIC_QUOTE));
  }
  if (cursor.atEnd || cursor.sees('<')) {
    return cursor.error(`the tag \`<${element.name}\` is never closed`, 'End it with `>` or `/>`.', element.offset);
  }
  const [, name, equals] = cursor.take(ATTRIBUTE_START) ?? [];
  if (name === undefined || start === lastAttributeEnd) return strayCharacter(cursor, start);
  if (!equals) return cursor.error(`the attribute \`${name}\` has no value`, `Write ${name}="VALUE".`, start);
  return brokenValue(cursor, name);
}

function strayCharacter(cursor: Cursor, offset: number): XmlError {
  const character = String.fromCodePoint(cursor.text.codePointAt(offset) ?? 0);
  if (character === '\u00a0') {
    return cursor.error('a no-break space cannot separate attributes', 'Use a plain space; --fix does it.', offset);
  }
  const help = 'Attributes are separated by spaces. Inside a value, write its own quote as `&quot;` or `&apos;`.';
  return cursor.error(`unexpected \`${character}\` in a tag`, help, offset);
}

function brokenValue(cursor: Cursor, name: string): XmlError {
  const quote = cursor.text[cursor.offset] ?? '';
  if (TYPOGRAPHIC_QUOTE.test(quote)) return typographicQuotes(cursor, cursor.offset);
  if (quote !== '"' && quote !== "'")
    return cursor.error(`the value of \`${name}\` needs quotes`, `Write ${name}="VALUE".`);
  const bracket = cursor.text.indexOf('<', cursor.offset);
  const value = cursor.text.slice(cursor.offset, bracket === -1 ? undefined : bracket);
  const typographic = value.search(TYPOGRAPHIC_QUOTE);
  if (typographic !== -1 && value.includes('>')) return typographicQuotes(cursor, cursor.offset + typographic);
  if (bracket === -1 || /[\r\n]/.test(value)) {
    return cursor.error(`the value of \`${name}\` is never closed`, `End it with ${quote}.`);
  }
  return cursor.error('a value may not contain `<`', 'Write `&lt;`.', bracket);
}
