import { type KeyPath, showPath } from '../../text/yaml-tree.js';
import type { DetailedDiagnostic } from '../diagnostic.js';
import { MAX_ELEMENTS } from '../spec/limits.js';
import { type SpecDiagnostic, specProblem } from '../spec/problem.js';
import type { Spec } from '../spec/types.js';
import type { ElementDraft } from './draft.js';

const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** Every element, in the order in which it is written. */
export function inOrder(element: ElementDraft, found: ElementDraft[] = []): ElementDraft[] {
  found.push(element);
  for (const child of element.children) inOrder(child, found);
  return found;
}

/** What stops the XML from being written at all. It cannot hold most control characters, even as references. */
export function obstaclesTo(elements: readonly ElementDraft[], spec: Spec): SpecDiagnostic[] {
  if (elements.length > MAX_ELEMENTS) {
    return [specProblem([], `the manifest would have more than the limit of ${MAX_ELEMENTS} elements`)];
  }
  return elements.flatMap((element) =>
    [...Object.entries(element.attributes), ['', element.text] as const].flatMap(([attribute, value]) => {
      const character = typeof value === 'string' ? NOT_XML.exec(value)?.[0] : undefined;
      if (character === undefined) return [];
      const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
      return [
        specProblem(
          existingPart(pathOf(element, attribute), spec),
          `XML cannot hold the character U+${code}`,
          'Remove it.',
        ),
      ];
    }),
  );
}

/** Turns the validator's places in the generated XML into keys of the spec. */
export function traceToSpec(
  diagnostics: readonly DetailedDiagnostic[],
  xml: string,
  elements: readonly ElementDraft[],
  spec: Spec,
): SpecDiagnostic[] {
  if (diagnostics.length === 0) return [];
  const lines = xml.split('\n');
  // The writer gives each start tag a line of its own, and `<` occurs nowhere else.
  let tagsSeen = 0;
  const elementOnLine = lines.map((text) => {
    if (/^ *<[a-z]/.test(text)) tagsSeen += 1;
    return elements[tagsSeen - 1];
  });
  const pathAt = (line: number, column = 0) => {
    const element = elementOnLine[line - 1];
    return element ? existingPart(pathOf(element, attributeAt(lines[line - 1] ?? '', column)), spec) : [];
  };
  const keyOn = (line: number) => (pathAt(line).length > 0 ? `\`${showPath(pathAt(line))}\`` : 'a default');
  return withoutImpliedStop(diagnostics).map(({ severity, rule, line, column, message, help, file, inSpec }) => {
    if (file !== undefined) return { severity, rule, path: [], message: `${file}:${line}: ${message}`, help };
    const path = pathAt(line, column);
    return { severity, rule, path, message: inSpec?.message?.(keyOn) ?? message, help: inSpec?.help ?? help };
  });
}

/** A start method brings a default stop method, so a spec that lacks both need only add the first. */
function withoutImpliedStop(diagnostics: readonly DetailedDiagnostic[]): readonly DetailedDiagnostic[] {
  const lacksStart = diagnostics.some(({ inSpec }) => inSpec?.missingMethod === 'start');
  return lacksStart ? diagnostics.filter(({ inSpec }) => inSpec?.missingMethod !== 'stop') : diagnostics;
}

function attributeAt(line: string, column: number): string {
  for (const match of line.matchAll(/ ([\w:]+)="[^"]*"/g)) {
    if (match.index < column && column <= match.index + match[0].length) return match[1] ?? '';
  }
  return '';
}

function pathOf({ at, keys }: ElementDraft, attribute: string): KeyPath {
  const key = keys?.[attribute] ?? attribute;
  return key === '' ? at : [...at, key];
}

/** Cuts a path down to what the spec has, since a short form such as `start: COMMAND` has no `exec` key. */
function existingPart(path: KeyPath, spec: unknown): KeyPath {
  let value = spec;
  for (const [index, key] of path.entries()) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return path.slice(0, index);
    value = (value as Record<string | number, unknown>)[key];
  }
  return path;
}
