import type { ParseWarning } from '../../text/lines.js';
import type { StoredGroup } from '../properties/configuration.js';

/**
 * Reads `svccfg -s FMRI listpg` (list_pg_info in svccfg_libscf.c):
 *
 *     config     application
 *     restarter  framework	NONPERSISTENT
 */
export function parseListpg(text: string): { groups: Map<string, StoredGroup>; warnings: ParseWarning[] } {
  const groups = new Map<string, StoredGroup>();
  const warnings: ParseWarning[] = [];
  for (const [index, line] of text.split('\n').entries()) {
    const words = line.trim().split(/\s+/);
    const isPersistent = words.at(-1) !== 'NONPERSISTENT';
    if (!isPersistent) words.pop();
    const type = words.pop();
    // A name can hold blanks on Solaris 11.
    if (type && words.length > 0) groups.set(words.join(' '), { type, isPersistent });
    else if (type) warnings.push({ line: index + 1, text: line, message: 'line not understood' });
  }
  return { groups, warnings };
}

const LAYERED_PROPERTY = /^(\S+\/\S+) +\w+ +(manifest|admin|[a-z]+-profile)(?: |$)/gm;

/**
 * Reads the layer of each property from Solaris 11's `svccfg -s FMRI listprop -l current`, as Oracle's guide shows it:
 *
 *     config/port  count    admin     8081
 *
 * Its values are ambiguous and can span lines, so nothing else is taken from it.
 */
export function parseLayers(text: string): Map<string, string> {
  return new Map([...text.matchAll(LAYERED_PROPERTY)].map(([, name = '', layer = '']) => [name, layer]));
}
