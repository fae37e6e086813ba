import { create } from 'xmlbuilder2';
import { SYSTEM_DTD_PATH } from './prolog.js';
import type { XmlElement } from './tree.js';

type Builder = ReturnType<typeof create>;

/** No element of a bundle mixes text with other elements. An attribute that is undefined is left out. */
export interface WritableElement {
  name: string;
  attributes: Record<string, string | number | boolean | undefined> | Map<string, string>;
  children: WritableElement[];
  text?: string;
}

// These are legal in XML, but a terminal would act on them.
const INVISIBLE = /[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** A whole file, indented, with the DOCTYPE that svccfg requires. */
export function writeManifest(root: WritableElement, comment?: string): string {
  const document = create({ version: '1.0', encoding: 'UTF-8' }).dtd({ name: root.name, sysID: SYSTEM_DTD_PATH });
  if (comment) document.com(comment);
  append(document, root);
  const xml = document.end({ prettyPrint: true });
  return `${xml.replace(INVISIBLE, (character) => `&#${character.charCodeAt(0)};`)}\n`;
}

function append(parent: Builder, { name, attributes, children, text }: WritableElement): void {
  const element = parent.ele(writableName(name));
  for (const [attribute, value] of attributes instanceof Map ? attributes : Object.entries(attributes)) {
    if (value !== undefined) element.att(writableName(attribute), literal(String(value)));
  }
  if (text && children.length === 0) element.txt(literal(text));
  for (const child of children) append(element, child);
}

/** XML on which a DTD gives the same verdict as on the element. Of its text and comments, only the kinds are kept. */
export function writeForDtd(element: XmlElement): string {
  const document = create();
  appendOutline(document, element);
  return document.end({ headless: true });
}

function appendOutline(parent: Builder, source: XmlElement): void {
  const element = parent.ele(writableName(source.name));
  for (const [name, value] of source.attributes) {
    // The `xml:base` that XInclude adds is reported with the include that caused it.
    if (name !== 'xml:base' || source.rangeOf(name)) element.att(writableName(name), literal(value));
  }
  for (const { kind, text } of source.leaves) {
    if (kind === 'text') element.txt(/^[ \t\r\n]*$/.test(text) ? ' ' : 'text');
    else if (kind === 'cdata') element.dat('text');
    else element.com('');
  }
  for (const child of source.children) appendOutline(element, child);
}

/** xmlbuilder2 throws on a name such as `a:b:c`. Neither a DTD nor svccfg knows it, with or without its colons. */
function writableName(name: string): string {
  return /^[^:]+:[A-Za-z_][^:]*$/.test(name) ? name : name.replaceAll(':', '_');
}

/** xmlbuilder2 leaves alone whatever looks like an entity, so `a&b;` would not stay text. */
function literal(text: string): string {
  return text.replaceAll('&', '&amp;');
}
