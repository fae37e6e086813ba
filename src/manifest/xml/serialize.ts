import type { XmlElement, XmlLeaf } from './tree.js';

/**
 * XML on which a DTD gives the same verdict as on the element, for a tree that has no text of its own: one with its
 * includes expanded, or a part of a profile. Leaves are not kept in their order among the children.
 */
export function serializeForDtd(element: XmlElement): string {
  // The `xml:base` that XInclude adds is reported with the include that caused it.
  const written = [...element.attributes].filter(([name]) => name !== 'xml:base' || element.rangeOf(name));
  const attributes = written.map(([name, value]) => ` ${name}="${escapeXml(value)}"`).join('');
  const content = element.leaves.map(serializeLeaf).join('') + element.children.map(serializeForDtd).join('');
  return `<${element.name}${attributes}>${content}</${element.name}>`;
}

function serializeLeaf({ kind, text }: XmlLeaf): string {
  if (kind === 'text') return /^[ \t\r\n]*$/.test(text) ? ' ' : 'text';
  return kind === 'cdata' ? '<![CDATA[text]]>' : '<!---->';
}

export function escapeXml(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
