// The two ways to read a configuration: svcprop, and svccfg's export.

/** @import { Answer, Group, Machine, Property, Repository } from './repository.mjs' */
import { parseArgs } from 'node:util';
import {
  composed,
  currentGroups,
  entitiesMatching,
  findGroup,
  findProperty,
  instanceNamed,
  snapshotOf,
  storedGroups,
  withEnabled,
} from './groups.mjs';
import { failure, instancesOf, serviceOf, text } from './repository.mjs';

const PROLOG = `<?xml version='1.0'?>\n<!DOCTYPE service_bundle SYSTEM '/usr/share/lib/xml/dtd/service_bundle.dtd.1'>`;
const USAGE = 'Usage: svcprop [-fqtv] [-C | -c | -s snapshot] [-z zone] [-p [name/]name]... ';
const FLAG = /** @type {const} */ ({ type: 'boolean' });
const OPTIONS = /** @type {const} */ ({
  a: FLAG,
  c: FLAG,
  C: FLAG,
  f: FLAG,
  q: FLAG,
  t: FLAG,
  s: { type: 'string' },
  p: { type: 'string', multiple: true },
});

/** @type {(machine: Machine, args: string[]) => Answer} */
export function svcprop({ repository }, args) {
  const { values: flags, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const isSolaris11 = repository.platform === 'solaris11';
  if ([flags.c, flags.C, flags.s].filter(Boolean).length > 1 || (flags.a && !isSolaris11)) return failure(USAGE, 2);
  const [pattern = ''] = positionals;
  const wanted = (flags.p ?? []).toReversed().map((path) => path.split('/'));
  const badName = wanted.flat().find((name) => !/^[A-Za-z][\w,.-]*$/.test(name));
  if (badName !== undefined) return failure(`svcprop: Invalid component name \`${badName}'.`, 2);
  const fmris = entitiesMatching(repository, pattern);
  if (fmris.length === 0) return failure(`svcprop: Pattern '${pattern}' doesn't match any entities`);

  const showsFmri = flags.f || fmris.length > 1;
  const showsType = showsFmri || flags.t || wanted.length === 0 || wanted.some((path) => path.length === 1);
  const lines = [];
  for (const fmri of fmris) {
    const groups = groupsToShow(repository, fmri, { ...flags, isListing: wanted.length === 0 });
    if (!groups) return failure('svcprop: No such snapshot.');
    const owner = `${instanceNamed(repository, fmri) ? 'instance' : 'service'} \`${fmri}'`;
    const listed = groups.filter(({ type }) => !isSolaris11 || flags.a || !type.startsWith('template_'));
    for (const [groupName = '', name] of wanted.length > 0 ? wanted : listed.map((group) => [group.name])) {
      const group = findGroup(groups, groupName);
      const properties = group?.properties.filter(([one]) => name === undefined || one === name) ?? [];
      if (!group || (name !== undefined && properties.length === 0)) {
        const what = group ? `property \`${groupName}/${name}'` : `property group \`${groupName}'`;
        return flags.q ? { exitCode: 1 } : failure(`svcprop: Couldn't find ${what} for ${owner}.`);
      }
      const isWithheld = repository.denied && isProtected(repository, fmri, group);
      if (isWithheld && wanted.length > 0) return failure('svcprop: Permission denied.');
      for (const [one, type, ...values] of properties) {
        const label = `${showsFmri ? `${fmri}/:properties/` : ''}${groupName}/${one} ${type} `;
        lines.push(`${showsType ? label : ''}${isWithheld ? '' : values.map(quote).join(' ')}`);
      }
    }
  }
  return { stdout: flags.q ? '' : text(lines) };
}

/** @type {(value: string) => string} */
const quote = (value) => value.replace(/[;&()|^<>\n \t\\"'`]/g, '\\$&') || '""';

/** @type {(repository: Repository, fmri: string, flags: { c?: boolean, C?: boolean, s?: string, isListing: boolean }) => Group[] | undefined} */
function groupsToShow(repository, fmri, { c, C, s, isListing }) {
  const instance = instanceNamed(repository, fmri);
  const own = currentGroups(repository, fmri);
  // Without -p, even -c lists only the instance's own groups.
  if (!instance || C || (c && isListing)) return own;
  if (c) return composed({ service: currentGroups(repository, serviceOf(fmri)), instance: own });
  const snapshot = snapshotOf(repository, fmri, s ?? 'running');
  const state = s ? [] : own.filter(({ isNonPersistent }) => isNonPersistent);
  return snapshot && [...composed({ ...snapshot, instance: withEnabled(snapshot.instance, instance) }), ...state];
}

/** @type {(repository: Repository, fmri: string, group: Group) => boolean} */
function isProtected(repository, fmri, group) {
  const inherited = findGroup(storedGroups(repository, serviceOf(fmri)), group.name);
  return [group, inherited].some((one) => findProperty(one, 'read_authorization'));
}

/** @type {(machine: Machine, pattern: string, withProtected?: boolean) => Answer} */
export function svccfgExport({ repository }, pattern, withProtected = false) {
  const service = entitiesMatching(repository, pattern).find((fmri) => fmri === serviceOf(fmri));
  if (!service) return failure(`svccfg: Pattern '${pattern}' doesn't match any services`);
  const instances = instancesOf(repository, service);
  const hasProtected = [service, ...instances.map(({ fmri }) => fmri)].some((fmri) =>
    storedGroups(repository, fmri).some((group) => isProtected(repository, fmri, group)),
  );
  if (withProtected && hasProtected && repository.denied) return failure('svccfg: Permission denied.');
  const instanceElements = instances.flatMap(({ fmri, enabled }) =>
    element(
      'instance',
      { name: fmri.slice(service.length + 1), enabled: String(enabled) },
      body(repository, fmri, withProtected),
    ),
  );
  const attributes = { name: service.slice('svc:/'.length), type: 'service', version: '0' };
  const lines = element('service', attributes, body(repository, service, withProtected, instanceElements));
  return { stdout: text([PROLOG, ...element('service_bundle', { type: 'manifest', name: 'export' }, lines)]) };
}

/** The children of a service or an instance, in the DTD's order. @type {(repository: Repository, fmri: string, withProtected: boolean, instances?: string[]) => string[]} */
function body(repository, fmri, withProtected, instances = []) {
  const verbatim = repository.entities[fmri]?.verbatim ?? [];
  const kept = (/** @type {string} */ name) => verbatim.filter((xml) => xml.startsWith(`<${name}`));
  const hasTemplate = kept('template').length > 0;
  const groups = storedGroups(repository, fmri).filter(
    (group) =>
      !group.isNonPersistent &&
      group.name !== 'manifestfiles' &&
      !findProperty(group, 'external') &&
      !(hasTemplate && group.type.startsWith('template')),
  );
  const ofType = (/** @type {string} */ type) => groups.filter((group) => group.type === type);
  const plain = groups.filter(({ type }) => !['dependency', 'method', 'template'].includes(type));
  const name = findProperty(findGroup(groups, 'tm_common_name'), 'C')?.[2];
  const loctext = [`<loctext xml:lang='C'>${escapeXml(name ?? '')}</loctext>`];
  return [
    ...ofType('dependency').flatMap(dependencyElement),
    ...kept('dependent'),
    ...ofType('method').flatMap(methodElement),
    ...['periodic', 'scheduled', 'notification'].flatMap(kept),
    ...plain.flatMap((group) => {
      const isWithheld = !withProtected && isProtected(repository, fmri, group);
      const children = group.properties.flatMap((one) => propertyElement(isWithheld ? [one[0], one[1]] : one));
      return element('property_group', { name: group.name, type: group.type }, children);
    }),
    ...instances,
    ...kept('template'),
    ...(name === undefined ? [] : element('template', {}, element('common_name', {}, loctext))),
  ];
}

/** The group's element, with these properties as attributes. @type {(tag: string, group: Group, names: string[], children: string[]) => string[]} */
function groupElement(tag, group, names, children) {
  const attributes = Object.fromEntries(
    names.flatMap(
      (name) =>
        findProperty(group, name)
          ?.slice(2, 3)
          .map((value) => [name, value]) ?? [],
    ),
  );
  const others = group.properties.filter(([name]) => !names.includes(name) && name !== 'entities');
  return element(tag, { name: group.name, ...attributes }, [...children, ...others.flatMap(propertyElement)]);
}

/** @type {(group: Group) => string[]} */
function dependencyElement(group) {
  const targets = findProperty(group, 'entities')?.slice(2) ?? [];
  const children = targets.flatMap((value) => element('service_fmri', { value }));
  return groupElement('dependency', group, ['grouping', 'restart_on', 'type'], children);
}

/** @type {(group: Group) => string[]} */
const methodElement = (group) => groupElement('exec_method', group, ['type', 'exec', 'timeout_seconds'], []);

/** @type {(property: Property) => string[]} */
function propertyElement([name, type, ...values]) {
  if (values.length === 1) return element('propval', { name, type, value: values[0] ?? '' });
  const nodes = values.flatMap((value) => element('value_node', { value }));
  return element('property', { name, type }, values.length > 0 ? element(`${type}_list`, {}, nodes) : []);
}

/** @type {(name: string, attributes: Record<string, string>, children?: string[]) => string[]} */
function element(name, attributes, children = []) {
  const tag = [name, ...Object.entries(attributes).map(([key, value]) => `${key}='${escapeXml(value)}'`)].join(' ');
  return children.length > 0 ? [`<${tag}>`, ...children.map((line) => `  ${line}`), `</${name}>`] : [`<${tag}/>`];
}

/** @type {(value: string) => string} */
const escapeXml = (value) =>
  value
    .replace(/[&<>'"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^\0-\x7f]/gu, (character) => `&#x${character.codePointAt(0)?.toString(16).toUpperCase()};`);
