import type { ParseWarning } from '../../text/lines.js';

export interface ServiceProperty {
  /** `group/property`. */
  name: string;
  type: string;
  values: string[];
}

export interface ServiceProperties {
  properties: ServiceProperty[];
  warnings: ParseWarning[];
}

/**
 * Reads `svcprop FMRI`:
 *
 *     start/exec astring /opt/app/bin/appd\ --daemon
 *     config/peers astring db1 db2 ""
 *
 * From svcprop(1): a backslash protects the next character, a newline included, and `""` is an empty value.
 */
export function parseSvcprop(text: string): ServiceProperties {
  const result: ServiceProperties = { properties: [], warnings: [] };
  for (const { line, words } of records(text)) {
    const [name = '', type = '', ...values] = words;
    if (name.includes('/') && /^\w+$/.test(type)) result.properties.push({ name, type, values });
    // Only its first word is cited, since the rest may be a secret.
    else result.warnings.push({ line, text: name, message: 'line not understood' });
  }
  return result;
}

function* records(text: string): Generator<{ line: number; words: string[] }> {
  let line = 1;
  let record = { line, words: [] as string[] };
  let word: string | undefined;
  for (const [token] of `${text}\n`.matchAll(/\\[\s\S]|[ \n]|[^\\ \n]+/g)) {
    if (token.endsWith('\n')) line += 1;
    if (token !== ' ' && token !== '\n') {
      word = (word ?? '') + (token === '""' ? '' : token.replace(/^\\/, ''));
      continue;
    }
    if (word !== undefined) record.words.push(word);
    word = undefined;
    if (token === ' ') continue;
    if (record.words.length > 0) yield record;
    record = { line, words: [] };
  }
}
