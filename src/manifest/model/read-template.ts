import { describeLeaf, placeOfValue, type XmlElement } from '../xml/tree.js';
import type { Entity, PropertyGroup, ReadContext } from './bundle.js';
import { addAttributes, addProperty, checkValues, groupOf, singleProperty } from './groups.js';
import { isLongerThan, MAX_NAME_BYTES } from './names.js';

/** The texts and the documentation of a template. Its patterns are read apart. */
export function readTemplateTexts(entity: Entity, template: XmlElement, context: ReadContext): void {
  for (const child of template.children) {
    if (child.name === 'common_name' || child.name === 'description') {
      readLocalizedTexts(groupOf(entity, `tm_${child.name}`, 'template', child, context), child, '', context);
    } else if (child.name === 'documentation') {
      for (const reference of child.children) readReference(entity, reference, context);
    }
  }
}

function readReference(entity: Entity, element: XmlElement, context: ReadContext): void {
  if (element.name === 'doc_link') {
    const name = labelAsName(`tm_doc_${element.attribute('name')}`);
    addAttributes(groupOf(entity, name, 'template', element, context), element, ['name', 'uri'], context);
  } else if (element.name === 'manpage') {
    const page = `${element.attribute('title')}${element.attribute('section')}`.slice(0, MAX_NAME_BYTES);
    const group = groupOf(entity, labelAsName(`tm_man_${page}`), 'template', element, context);
    addAttributes(group, element, ['title', 'section'], context);
    const manpath = element.attribute('manpath') ?? ':default';
    addProperty(group, singleProperty('manpath', 'astring', manpath, element, 'manpath'), context);
  }
}

/** A label that is too long keeps its two ends. */
function labelAsName(label: string): string {
  const name = underscored(label, /[^\w-]/gu).slice(0, 2 * MAX_NAME_BYTES);
  const half = Math.floor((MAX_NAME_BYTES - 2) / 2);
  return name.length > MAX_NAME_BYTES ? `${name.slice(0, half)}__${name.slice(-half)}` : name;
}

/** svccfg replaces bytes, not characters. */
function underscored(text: string, unwanted: RegExp): string {
  return text.replace(unwanted, (character) => '_'.repeat(Buffer.byteLength(character)));
}

/** Each `loctext` becomes a property named for its language. */
export function readLocalizedTexts(
  group: PropertyGroup,
  parent: XmlElement,
  prefix: string,
  context: ReadContext,
): void {
  for (const loctext of parent.children) {
    const language = loctext.attribute('xml:lang');
    if (loctext.name !== 'loctext' || language === undefined) continue;
    const name = prefix + underscored(language, /\W/gu);
    if (language === '' || isLongerThan(name, MAX_NAME_BYTES)) {
      const message = `the language of this text is ${language === '' ? 'empty' : 'too long'}`;
      context.report('loctext', placeOfValue(loctext, 'xml:lang'), message, 'Write xml:lang="C".');
      continue;
    }
    const property = singleProperty(name, 'ustring', textOf(loctext, context).trim(), loctext);
    checkValues(addProperty(group, property, context), context);
  }
}

/** svccfg takes the first run of plain text and drops the rest. */
function textOf(loctext: XmlElement, { report }: ReadContext): string {
  const first = loctext.leaves.find((leaf) => leaf.kind !== 'comment');
  if (!first) {
    report('loctext', loctext, 'this `loctext` is empty', 'Write some text in it, or remove it.');
    return '';
  }
  const help = 'Write plain text, with `&amp;` and `&lt;` for those characters and any comment outside.';
  if (first.kind !== 'text') {
    report('loctext', first, `svccfg cannot read a \`loctext\` that starts with ${describeLeaf(first)}`, help);
    return '';
  }
  if (loctext.leaves.length === 1) return first.text;
  const rest = loctext.leaves.slice(loctext.leaves.indexOf(first) + 1);
  const losesText = rest.some(({ kind, text }) => kind !== 'comment' && (kind !== 'text' || text.trim() !== ''));
  if (rest[0] && losesText)
    report('value-cut', rest[0], `svccfg drops the text from ${describeLeaf(rest[0])} on`, help);
  return first.text;
}
