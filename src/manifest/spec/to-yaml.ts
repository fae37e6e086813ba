import { isDeepStrictEqual } from 'node:util';
import { Document, isMap, isScalar, parseDocument, visit } from 'yaml';
import { SolopsError } from '../../text/errors.js';
import { printableLines } from '../../text/printable.js';
import { checkSpec } from './check.js';
import { parseSpec, type ReadSpecOptions } from './read.js';
import type { Spec } from './types.js';
import { escapeVariables } from './variables.js';

const MAX_FLOW_WIDTH = 70;
const STYLE = { lineWidth: 0, flowCollectionPadding: false, doubleQuotedAsJSON: true } as const;

// Only between double quotes does every character, and every blank at either end, survive as it is.
const NEEDS_DOUBLE_QUOTES = /[^\t\n\x20-\x7e\u00a1-\u05ff]|^\s|\s$|^<<$/;

/** YAML that `parseSpec` reads back as the same spec. */
export function specToYaml(spec: Spec): string {
  return printableLines(yamlDocument(spec).toString(STYLE));
}

/**
 * The text of a spec, changed to say `spec` while keeping its comments, variables and `extends`.
 * Nothing if that cannot be done, as when the change is to something that `each_instance` supplies.
 */
export function updateSpecYaml(text: string, spec: Spec, options: ReadSpecOptions = {}): string | undefined {
  const wanted = checkSpec(JSON.parse(JSON.stringify(spec))).value;
  const before = parseSpec(text, options).spec;
  if (!wanted || text.trimStart().startsWith('{')) return undefined;
  // A key that a base supplies is removed by null, and any other by deleting it.
  for (const removal of ['delete', 'null'] as const) {
    const document = parseDocument(text);
    applyChanges(document, [], before, wanted, removal);
    try {
      const updated = printableLines(document.toString({ ...STYLE, verifyAliasOrder: false }));
      if (isDeepStrictEqual(parseSpec(updated, options).spec, wanted)) return updated;
    } catch (error) {
      if (!(error instanceof SolopsError)) throw error;
    }
  }
  return undefined;
}

function applyChanges(document: Document, path: string[], before: unknown, after: unknown, removal: string): void {
  if (isDeepStrictEqual(before, after)) return;
  const written = document.getIn(path, true);
  if (isRecord(before) && isRecord(after) && (written === undefined || isMap(written))) {
    for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
      applyChanges(document, [...path, key], ownValue(before, key), ownValue(after, key), removal);
    }
  } else if (after === undefined && written !== undefined && removal === 'delete') {
    document.deleteIn(path);
  } else {
    const node = yamlDocument(after ?? null).contents;
    if (node && isScalar(written)) node.comment = written.comment;
    document.setIn(path, node);
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function ownValue(record: Record<string, unknown>, key: string): unknown {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

function yamlDocument(value: unknown): Document {
  const document = new Document(value, { aliasDuplicateObjects: false });
  visit(document, {
    Scalar(role, node) {
      if (typeof node.value !== 'string') return;
      if (NEEDS_DOUBLE_QUOTES.test(node.value) || (role === 'key' && node.value.includes('\n'))) {
        node.type = 'QUOTE_DOUBLE';
      }
      node.value = escapeVariables(node.value);
    },
    Seq(_, node) {
      const line = node.items.every(isScalar) ? node.items.join(', ') : '\n';
      node.flow = line.length <= MAX_FLOW_WIDTH && !line.includes('\n');
    },
  });
  return document;
}
