import type { Place, SourceFile } from './source-file.js';

/** Content that is not an element. `entity` and `undefined-entity` are references such as `&name;`. */
export interface XmlLeaf extends Place {
  kind: 'text' | 'cdata' | 'comment' | 'instruction' | 'entity' | 'undefined-entity';
  /** The characters that it stands for; for a comment or an instruction, what is written inside. */
  text: string;
  end: number;
}

export interface Doctype extends Place {
  name: string;
  systemId: string | undefined;
  end: number;
}

export interface XmlDocument {
  file: SourceFile;
  /** Where the `<?xml ...?>` declaration ends, or 0 without one. */
  declarationEnd: number;
  standalone: boolean;
  doctype: Doctype | undefined;
  root: XmlElement;
  /** Every comment of the file, those outside the root included. */
  comments: XmlLeaf[];
  nodeCount: number;
}

/** Where an attribute is written. The value's range leaves out the quotes. */
export interface AttributeRange {
  start: number;
  valueStart: number;
  valueEnd: number;
}

export class XmlElement implements Place {
  readonly name: string;
  readonly file: SourceFile;
  /** Where the start tag begins. */
  readonly offset: number;
  /** Just past the start tag. */
  contentStart: number;
  /** Just past the end tag. */
  end: number;
  parent: XmlElement | undefined;
  /** As written, with references resolved. The DTD's defaults are not filled in. */
  readonly attributes = new Map<string, string>();
  children: XmlElement[] = [];
  /** Text, comments and the like, without the blanks between child elements. */
  readonly leaves: XmlLeaf[] = [];
  #ranges: Map<string, AttributeRange> | undefined;

  constructor(name: string, { file, offset }: Place, parent: XmlElement | undefined) {
    this.name = name;
    this.file = file;
    this.offset = offset;
    this.contentStart = offset;
    this.end = offset;
    this.parent = parent;
  }

  get line(): number {
    return this.file.positionOf(this.offset).line;
  }

  get column(): number {
    return this.file.positionOf(this.offset).column;
  }

  /** The text directly inside, untrimmed, with references resolved. */
  get text(): string {
    const isText = (leaf: XmlLeaf) => leaf.kind !== 'comment' && leaf.kind !== 'instruction';
    return this.leaves.reduce((text, leaf) => (isText(leaf) ? text + leaf.text : text), '');
  }

  attribute(name: string): string | undefined {
    return this.attributes.get(name);
  }

  child(name: string): XmlElement | undefined {
    return this.children.find((child) => child.name === name);
  }

  childrenNamed(name: string): XmlElement[] {
    return this.children.filter((child) => child.name === name);
  }

  /** Calls `visit` with this element and then each one below it, in document order. */
  walk(visit: (element: XmlElement) => void): void {
    visit(this);
    for (const child of this.children) child.walk(visit);
  }

  /** Found by reading the start tag again, since only a diagnostic or a fix needs it. */
  rangeOf(attribute: string): AttributeRange | undefined {
    if (this.#ranges) return this.#ranges.get(attribute);
    this.#ranges = new Map();
    const pattern = /(\s+)([^\s=<>]+)\s*=\s*("[^"]*"|'[^']*')/y;
    pattern.lastIndex = this.offset + 1 + this.name.length;
    for (let match = pattern.exec(this.file.text); match; match = pattern.exec(this.file.text)) {
      const [, blanks = '', name = '', quoted = ''] = match;
      const end = pattern.lastIndex;
      this.#ranges.set(name, {
        start: match.index + blanks.length,
        valueStart: end - quoted.length + 1,
        valueEnd: end - 1,
      });
    }
    return this.#ranges.get(attribute);
  }
}

/** Where an attribute's value is written; the element itself if the attribute is absent. */
export function placeOfValue(element: XmlElement, attribute: string | undefined): Place {
  const range = attribute === undefined ? undefined : element.rangeOf(attribute);
  return range ? { file: element.file, offset: range.valueStart } : element;
}

export function placeOfAttribute(element: XmlElement, attribute: string): Place {
  return { file: element.file, offset: element.rangeOf(attribute)?.start ?? element.offset };
}

const LEAF_NAMES: Record<XmlLeaf['kind'], string> = {
  text: 'text',
  cdata: 'a CDATA section',
  comment: 'a comment',
  instruction: 'a processing instruction',
  entity: 'an entity reference',
  'undefined-entity': 'an entity reference',
};

export function describeLeaf({ kind }: XmlLeaf): string {
  return LEAF_NAMES[kind];
}
