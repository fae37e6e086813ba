// The two ways to read a configuration: svcprop, and svccfg's export.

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
} from './groups.js';
import {
  type Answer,
  failure,
  type Group,
  instancesOf,
  type Machine,
  type Property,
  type Repository,
  serviceOf,
  text,
} from './repository.js';

const PROLOG = `<?xml version='1.0'?>\n<!DOCTYPE service_bundle SYSTEM '/usr/share/lib/xml/dtd/service_bundle.dtd.1'>`;
const USAGE = 'Usage: svcprop [-fqtv] [-C | -c | -s snapshot] [-z zone] [-p [name/]name]... ';
const FLAG = { type: 'boolean' } as const;
const OPTIONS = {
  a: FLAG,
  c: FLAG,
  C: FLAG,
  f: FLAG,
  q: FLAG,
  t: FLAG,
  s: { type: 'string' },
  p: { type: 'string', multiple: true },
} as const;

export function svcprop({ repository }: Machine, args: string[]): Answer {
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

const quote = (value: string): string => value.replace(/[;&()|^<>\n \t\\"'`]/g, '\\$&') || '""';

function groupsToShow(
  repository: Repository,
  fmri: string,
  { c, C, s, isListing }: { c?: boolean; C?: boolean; s?: string; isListing: boolean },
): Group[] | undefined {
  const instance = instanceNamed(repository, fmri);
  const own = currentGroups(repository, fmri);
  // Without -p, even -c lists only the instance's own groups.
  if (!instance || C || (c && isListing)) return own;
  if (c) return composed({ service: currentGroups(repository, serviceOf(fmri)), instance: own });
  const snapshot = snapshotOf(repository, fmri, s ?? 'running');
  const state = s ? [] : own.filter(({ isNonPersistent }) => isNonPersistent);
  return snapshot && [...composed({ ...snapshot, instance: withEnabled(snapshot.instance, instance) }), ...state];
}

function isProtected(repository: Repository, fmri: string, group: Group): boolean {
  const inherited = findGroup(storedGroups(repository, serviceOf(fmri)), group.name);
  return [group, inherited].some((one) => findProperty(one, 'read_authorization'));
}

export function svccfgExport({ repository }: Machine, pattern: string, withProtected: boolean = false): Answer {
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

/** The children of a service or an instance, in the DTD's order. */
function body(repository: Repository, fmri: string, withProtected: boolean, instances: string[] = []): string[] {
  const verbatim = repository.entities[fmri]?.verbatim ?? [];
  const kept = (name: string) => verbatim.filter((xml) => xml.startsWith(`<${name}`));
  const hasTemplate = kept('template').length > 0;
  const groups = storedGroups(repository, fmri).filter(
    (group) =>
      !group.isNonPersistent &&
      group.name !== 'manifestfiles' &&
      !findProperty(group, 'external') &&
      !(hasTemplate && group.type.startsWith('template')),
  );
  const ofType = (type: string) => groups.filter((group) => group.type === type);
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

/** The group's element, with these properties as attributes. */
function groupElement(tag: string, group: Group, names: string[], children: string[]): string[] {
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

function dependencyElement(group: Group): string[] {
  const targets = findProperty(group, 'entities')?.slice(2) ?? [];
  const children = targets.flatMap((value) => element('service_fmri', { value }));
  return groupElement('dependency', group, ['grouping', 'restart_on', 'type'], children);
}

const methodElement = (group: Group): string[] =>
  groupElement('exec_method', group, ['type', 'exec', 'timeout_seconds'], []);

function propertyElement([name, type, ...values]: Property): string[] {
  if (values.length === 1) return element('propval', { name, type, value: values[0] ?? '' });
  const nodes = values.flatMap((value) => element('value_node', { value }));
  return element('property', { name, type }, values.length > 0 ? element(`${type}_list`, {}, nodes) : []);
}

function element(name: string, attributes: Record<string, string>, children: string[] = []): string[] {
  const tag = [name, ...Object.entries(attributes).map(([key, value]) => `${key}='${escapeXml(value)}'`)].join(' ');
  return children.length > 0 ? [`<${tag}>`, ...children.map((line) => `  ${line}`), `</${name}>`] : [`<${tag}/>`];
}

const escapeXml = (value: string): string =>
  value
    .replace(/[&<>'"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^\0-\x7f]/gu, (character) => `&#x${character.codePointAt(0)?.toString(16).toUpperCase()};`);
