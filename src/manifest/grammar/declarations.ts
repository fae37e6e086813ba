import type { Libxml2 } from './libxml2.js';

interface Occurrence {
  optional: boolean;
  repeats: boolean;
}

/** A part of a content model. Text is the element named `#PCDATA`. */
export type Particle = Occurrence &
  ({ kind: 'element'; name: string } | { kind: 'sequence' | 'choice'; parts: Particle[] });

export interface AttributeDeclaration {
  presence: 'required' | 'optional' | 'fixed';
  /** Set for an enumeration. */
  choices: string[] | undefined;
  defaultValue: string | undefined;
  /** libxml2's number for CDATA, NMTOKEN and so on. */
  typeCode: number;
}

export interface ElementDeclaration {
  content: 'empty' | 'any' | 'mixed' | 'elements';
  model: Particle | undefined;
  attributes: Map<string, AttributeDeclaration>;
}

export type Grammar = Map<string, ElementDeclaration>;

// Byte offsets in libxml2's public structs, and the values of its enums.
const NODE = { type: 4, name: 8, children: 12, next: 24 };
const ELEMENT = { content: 36, model: 40, attributes: 44, prefix: 48 };
const ATTRIBUTE = { next: 36, type: 40, presence: 44, defaultValue: 48, choices: 52, prefix: 56 };
const PARTICLE = { kind: 0, occurrence: 4, name: 8, first: 12, rest: 16, prefix: 24 };
const CHOICE = { next: 0, name: 4 };
const ELEMENT_DECLARATION = 15;
const CONTENTS = [undefined, 'empty', 'any', 'mixed', 'elements'] as const;
const PRESENCES = [undefined, 'optional', 'required', 'optional', 'fixed'] as const;
const KINDS = [undefined, 'text', 'element', 'sequence', 'choice'] as const;
const OCCURRENCES = [undefined, 'once', '?', '*', '+'] as const;

/** What a DTD declares, as libxml2 understood it. */
export function readGrammar(libxml2: Libxml2, dtdAddress: number): Grammar {
  const grammar: Grammar = new Map();
  for (const node of linkedList(libxml2, libxml2.field(dtdAddress, NODE.children), NODE.next)) {
    if (libxml2.field(node, NODE.type) !== ELEMENT_DECLARATION) continue;
    const model = libxml2.field(node, ELEMENT.model);
    const attributes = linkedList(libxml2, libxml2.field(node, ELEMENT.attributes), ATTRIBUTE.next);
    grammar.set(qualifiedName(libxml2, node, ELEMENT.prefix), {
      content: CONTENTS[libxml2.field(node, ELEMENT.content)] ?? 'any',
      model: model === 0 ? undefined : readParticle(libxml2, model),
      attributes: new Map(
        attributes.map((address) => [
          qualifiedName(libxml2, address, ATTRIBUTE.prefix),
          readAttribute(libxml2, address),
        ]),
      ),
    });
  }
  return grammar;
}

function readAttribute(libxml2: Libxml2, address: number): AttributeDeclaration {
  const choices = linkedList(libxml2, libxml2.field(address, ATTRIBUTE.choices), CHOICE.next);
  return {
    presence: PRESENCES[libxml2.field(address, ATTRIBUTE.presence)] ?? 'optional',
    choices: choices.length > 0 ? choices.map((choice) => libxml2.stringField(choice, CHOICE.name) ?? '') : undefined,
    defaultValue: libxml2.stringField(address, ATTRIBUTE.defaultValue),
    typeCode: libxml2.field(address, ATTRIBUTE.type),
  };
}

/** libxml2 stores `(a, b, c)` as `(a, (b, c))`; this flattens it again. */
function readParticle(libxml2: Libxml2, address: number): Particle {
  const kindAt = (at: number) => KINDS[libxml2.field(at, PARTICLE.kind)];
  const occurrenceAt = (at: number) => OCCURRENCES[libxml2.field(at, PARTICLE.occurrence)];
  const kind = kindAt(address);
  const mark = occurrenceAt(address);
  const occurrence = { optional: mark === '?' || mark === '*', repeats: mark === '*' || mark === '+' };
  if (kind !== 'sequence' && kind !== 'choice') {
    const name = kind === 'text' ? '#PCDATA' : qualifiedName(libxml2, address, PARTICLE.prefix);
    return { kind: 'element', name, ...occurrence };
  }
  const parts: Particle[] = [];
  let rest = address;
  do {
    parts.push(readParticle(libxml2, libxml2.field(rest, PARTICLE.first)));
    rest = libxml2.field(rest, PARTICLE.rest);
  } while (kindAt(rest) === kind && occurrenceAt(rest) === 'once');
  return { kind, parts: [...parts, readParticle(libxml2, rest)], ...occurrence };
}

function qualifiedName(libxml2: Libxml2, address: number, prefixOffset: number): string {
  const name = libxml2.stringField(address, NODE.name) ?? '';
  const prefix = libxml2.stringField(address, prefixOffset);
  return prefix === undefined ? name : `${prefix}:${name}`;
}

function linkedList(libxml2: Libxml2, first: number, nextOffset: number): number[] {
  const addresses: number[] = [];
  for (let address = first; address !== 0; address = libxml2.field(address, nextOffset)) addresses.push(address);
  return addresses;
}
