import { XmlDocument, XmlElement } from 'libxml2-wasm';

// Judges whether two manifests say the same. It reads them with libxml2 and shares no code with the converter.

export interface Meaning {
  name: string;
  attributes: Record<string, string>;
  text?: string;
  children: Meaning[];
}

const DTD_DEFAULTS = new Set([
  'manpage manpath :default',
  'pg_pattern name ',
  'pg_pattern type ',
  'pg_pattern target this',
  'type active true',
]);

/** Elements that are looked up by name, so that their order among their siblings says nothing. */
const UNORDERED = new Set(
  'dependency dependent exec_method property_group propval property instance manpage doc_link prop_pattern'.split(' '),
);

/** Elements that say nothing when they are empty. */
const CONTAINERS = new Set(['method_context', 'documentation']);

export function meaningOf(xml: string | Uint8Array) {
  return normalized(treeOf(xml));
}

/** The document as libxml2 reads it, with nothing normalized. */
export function treeOf(xml: string | Uint8Array) {
  const document = XmlDocument.fromBuffer(Buffer.from(xml));
  try {
    return read(document.root);
  } finally {
    document.dispose();
  }
}

export function descendants(element: Meaning, name: string): Meaning[] {
  return element.children.flatMap((child) => [...(child.name === name ? [child] : []), ...descendants(child, name)]);
}

function read(element: XmlElement): Meaning {
  const children = [];
  for (let child = element.firstChild; child; child = child.next) {
    if (child instanceof XmlElement) children.push(read(child));
  }
  const attributes = Object.fromEntries(element.attrs.map(({ name, value }) => [name, value]));
  const hasText = ['loctext', 'internal_separators'].includes(element.name);
  return { name: element.name, attributes, ...(hasText && { text: element.content }), children };
}

function normalized({ name, attributes, text, children }: Meaning): Meaning {
  const isDefault = ([key, value]: [string, string]) =>
    DTD_DEFAULTS.has(`${name} ${key} ${value}`) ||
    (['delete', 'override', 'required'].includes(key) && value === 'false');
  const kept = mergedGroups(children)
    .map(normalized)
    .filter((child) => !CONTAINERS.has(child.name) || child.children.length + Object.keys(child.attributes).length > 0);
  const identity = ({ name, attributes }: Meaning) =>
    `${name} ${attributes.name ?? attributes.title} ${attributes.section}`;
  const unordered = kept.filter((child) => UNORDERED.has(child.name));
  unordered.sort((a, b) => (identity(a) < identity(b) ? -1 : 1));
  return {
    name,
    attributes: Object.fromEntries(Object.entries(attributes).filter((entry) => !isDefault(entry))),
    text: name === 'loctext' ? text?.replace(/^[ \t\n\r]+|[ \t\n\r]+$/g, '') : text,
    children: [...kept.filter((child) => !UNORDERED.has(child.name)), ...unordered],
  };
}

function mergedGroups(children: Meaning[]) {
  const result: Meaning[] = [];
  for (const child of children) {
    const isSame = (other: Meaning) => other.name === child.name && other.attributes.name === child.attributes.name;
    const earlier = child.name === 'property_group' ? result.find(isSame) : undefined;
    if (earlier) earlier.children.push(...child.children);
    else result.push({ ...child, children: [...child.children] });
  }
  return result;
}
