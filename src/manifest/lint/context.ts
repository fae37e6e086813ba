import { type Property, placeOfPropertyValue, type ReadContext, type Report } from '../model/bundle.js';
import { shown } from '../model/wording.js';
import type { Place } from '../xml/source-file.js';
import { placeOfValue } from '../xml/tree.js';
import { lintPrivileges } from './privileges.js';

/** These are looked up exactly as they are written. */
const NAMES = ['user', 'group', 'project', 'resource_pool', 'profile', 'working_directory'];
const PASTED_SPACE = /[\u00a0\u2007\u202f\u200b\ufeff]/;
// Only capitals count without braces, since a password or a hash may contain `$`.
const REFERENCE = /\$\{[A-Za-z_]\w*\}|(?<![\w$\\])\$[A-Z_][A-Z\d_]+(?![\w$])|^~(?=\/)/g;
/** The run-time linker expands these itself in its own variables: see ld.so.1(1). */
const LINKER_TOKEN = /^\$\{?(?:ORIGIN|ISALIST|HWCAP|CAPABILITY|PLATFORM|OSNAME|OSREL)\}?$/;

/** Warns of a property of a method, or of a method context, that does not mean what it seems to. */
export function lintContext(property: Property, context: ReadContext): void {
  const { name, values } = property;
  const { report } = context;
  const value = values[0] ?? '';
  if (name === 'privileges' || name === 'limit_privileges') lintPrivileges(property, context);
  else if (name === 'environment') lintEnvironment(property, report);
  else if (name === 'exec' || name === 'supp_groups')
    lintPastedSpace(value, () => placeOfPropertyValue(property), report);
  else if (NAMES.includes(name)) lintName(value, () => placeOfPropertyValue(property), report);
}

/** The place is a function because finding it is slow, and nearly every name is clean. */
export function lintName(name: string, place: () => Place, report: Report): void {
  if (lintPastedSpace(name, place, report) || name === name.trim()) return;
  const message = `${shown(name)} ${name === name.trimStart() ? 'ends' : 'starts'} with a blank, which is taken as part of the name`;
  report('padded-name', place(), message, 'Remove the blank.');
}

/** True if it warned. */
function lintPastedSpace(text: string, place: () => Place, report: Report): boolean {
  const match = PASTED_SPACE.exec(text);
  if (!match) return false;
  const kind = '\u200b\ufeff'.includes(match[0]) ? 'zero-width' : 'no-break';
  const before = text.slice(Math.max(0, match.index - 30), match.index);
  const where = before === '' ? 'at the start' : `after ${shown(before)}`;
  const message = `there is a ${kind} space ${where}, which is taken as part of the word`;
  report(
    'no-break-space',
    place(),
    message,
    'It comes from pasted text. Delete it, and type a plain space if one belongs there.',
  );
  return true;
}

function lintEnvironment(property: Property, report: Report): void {
  for (const [index, assignment] of property.values.entries()) {
    const [name = '', ...parts] = assignment.split('=');
    const value = parts.join('=');
    const place = () => placeOfPropertyValue(property, index);
    lintName(name, () => placeOfValue(property.valueElements?.[index] ?? property.element, 'name'), report);
    lintPastedSpace(value, place, report);
    const reference = value.match(REFERENCE)?.find((text) => !name.startsWith('LD_') || !LINKER_TOKEN.test(text));
    if (reference === undefined) continue;
    const message = `SMF does not expand ${shown(reference)}, so ${shown(name)} gets it as text`;
    const help = `Write the value out${name === 'PATH' ? ". A method's own PATH is /usr/sbin:/usr/bin" : ''}.`;
    report('environment-reference', place(), message, help);
  }
}
