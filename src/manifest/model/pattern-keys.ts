/** The types of the groups in which svccfg stores patterns. */
export const GROUP_PATTERN = 'template_pg_pattern';
export const PROPERTY_PATTERN = 'template_prop_pattern';

const GROUP_PATTERN_BASE = 'tm_pgpat';

/** The name of a pattern's group. It leaves out the type of a named pattern, so those are found by name alone. */
export function groupPatternKey(name: string, type: string): string {
  if (name !== '') return `${GROUP_PATTERN_BASE}${type === '' ? 'n' : 'nt'}_${name}`;
  return type === '' ? `${GROUP_PATTERN_BASE}_` : `${GROUP_PATTERN_BASE}t_${type}`;
}

export function propertyPatternKey(groupKey: string, name: string): string {
  return `tm_proppat_${groupKey.slice(GROUP_PATTERN_BASE.length)}_${name}`;
}
