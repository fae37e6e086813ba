import type { Host } from '../../../host/host.js';
import { hostCommand, solopsCommand } from '../../../host/origin.js';
import { valueIn } from '../../../host/source.js';
import type { ServiceDefinition } from '../../../manifest/model/bundle.js';
import { type DefinitionEntry, definitionEntries } from '../../../manifest/model/service-lines.js';
import { listSome } from '../../../text/format.js';
import { asProperty, type Comparison, extrasOf, isOnHost, keyOf } from '../../compare.js';
import { entryName } from '../../diff.js';
import { maskProperty, secretsIn } from '../../properties/masking.js';
import { groupNameOf } from '../../properties/names.js';
import { assignmentWords, editCommand } from '../../properties/set-command.js';
import { formatValues, isPrintable, isSameValue } from '../../properties/values.js';
import type { ImportedService } from './context.js';

/** Something that a file asks for and the host does not show. */
export interface Shortfall {
  /** For a list of them. */
  name: string;
  /** What is wrong, and then the command that would put it right, if there is one. */
  lines: string[];
}

export interface ServiceCheck {
  shortfalls: Shortfall[];
  /** What differs and is no fault. */
  notes: string[];
}

interface Subject {
  host: Host;
  service: ImportedService;
  /** The comparison made after the import. */
  now: Comparison;
}

export function checkManifestService(subject: Subject): ServiceCheck {
  const { service, now } = subject;
  const overrides = findOverrides(subject);
  const undeleted = findUndeleted(subject);
  const named = new Set([...overrides.map(({ own }) => own), ...undeleted].map(keyOf));
  const instances = new Set(service.definition.instances.map(({ name }) => name));
  const extras = extrasOf(now).filter(
    (entry) => entry.kind !== 'group' && !named.has(keyOf(entry)) && (!entry.instance || instances.has(entry.instance)),
  );
  // An instance's own value is a fault only when it keeps out a change that the plan showed.
  const planned = new Set(valueIn(service.comparison)?.added.map(keyOf));
  const isFault = ({ hidden }: Override) => planned.has(keyOf(hidden));
  return {
    shortfalls: [
      ...now.added.filter((entry) => isWorthNaming(now, entry)).map((entry) => missing(subject, entry)),
      ...overrides.filter(isFault).map((override) => hiddenBy(subject, override)),
      ...undeleted.map((entry) => notDeleted(subject, entry)),
    ],
    notes: [
      ...overrides.filter((override) => !isFault(override)).flatMap((override) => hiddenBy(subject, override).lines),
      ...(extras.length > 0 ? [`Only the host has these of ${now.fmri}: ${listSome(extras.map(entryName))}.`] : []),
    ],
  };
}

/** svccfg passes over what a profile says of a service or an instance that does not exist, and exits 0. */
export function checkProfileService(subject: Subject): ServiceCheck {
  const { service, now } = subject;
  const exists = (entry: DefinitionEntry) => isOnHost(now, entry);
  const settings = now.added.filter((entry) => isWorthNaming(now, entry) && entry.kind !== 'instance');
  // What does not exist is as good as disabled.
  const isMoot = ({ name, values }: DefinitionEntry) => name === 'general/enabled' && values[0] === 'false';
  const absent = (entries: DefinitionEntry[]) => [...new Set(entries.map((entry) => ownerOf(now, entry)))];
  const skipped = settings.filter((entry) => !exists(entry));
  const lacking = absent(skipped.filter((entry) => !isMoot(entry)));
  const planned = new Set(valueIn(service.comparison)?.added.map(keyOf));
  return {
    shortfalls: [
      ...lacking.map((fmri) => ({ name: fmri, lines: [`${fmri} does not exist, so its settings were passed over.`] })),
      ...settings.filter(exists).map((entry) => missing(subject, entry)),
      ...findOverrides(subject)
        .filter(({ hidden }) => planned.has(keyOf(hidden)))
        .map((override) => hiddenBy(subject, override)),
      ...findUndeleted(subject).map((entry) => notDeleted(subject, entry)),
    ],
    notes: absent(skipped)
      .filter((fmri) => !lacking.includes(fmri))
      .map((fmri) => `${fmri} does not exist, so there was nothing to disable.`),
  };
}

/** A missing group is told of through its properties. */
function isWorthNaming({ added, installed }: Comparison, entry: DefinitionEntry): boolean {
  if (entry.kind !== 'group' || installed?.has(keyOf(entry))) return true;
  return !added.some(({ instance, name }) => instance === entry.instance && groupNameOf(name) === entry.name);
}

function ownerOf({ fmri }: Comparison, { instance }: DefinitionEntry): string {
  return instance === undefined ? fmri : `${fmri}:${instance}`;
}

function shown({ protectedGroups }: Comparison, entry: DefinitionEntry): string {
  if (entry.kind === 'group') return `a group of type ${entry.type}`;
  return formatValues(maskProperty(asProperty(entry), protectedGroups).values);
}

function missing({ host, now }: Subject, entry: DefinitionEntry): Shortfall {
  const owner = ownerOf(now, entry);
  if (entry.kind === 'instance') return { name: owner, lines: [`${owner} does not exist.`] };
  const held = now.installed?.get(keyOf(entry));
  const typed = (one: DefinitionEntry) =>
    one.kind === 'property' && held && held.type !== entry.type ? `${one.type} ${shown(now, one)}` : shown(now, one);
  const fault = `${entry.name} of ${owner} is ${held ? typed(held) : 'missing'}, and the file has ${typed(entry)}.`;
  const remedies = entry.kind === 'property' ? remediesFor(host, now, entry) : [];
  return { name: entry.name, lines: [fault, ...remedies.map((line) => `  ${line}`)] };
}

function remediesFor({ origin }: Host, now: Comparison, entry: DefinitionEntry): string[] {
  const owner = ownerOf(now, entry);
  const property = asProperty(entry);
  if (entry.name === 'general/enabled') {
    return [
      `To apply it: ${solopsCommand(origin, 'service', entry.values[0] === 'true' ? 'enable' : 'disable', owner)}`,
    ];
  }
  const groupKey = keyOf({ ...entry, kind: 'group', name: groupNameOf(entry.name) });
  const group = now.installed?.has(groupKey) ? undefined : now.added.find((one) => keyOf(one) === groupKey);
  const addGroup =
    group?.type && group.type !== 'application'
      ? [
          `First: ${hostCommand(origin, { argv: ['svccfg', '-s', owner, 'addpg', group.name, group.type], privileged: true })}`,
        ]
      : [];
  if (secretsIn(property, now.protectedGroups).length > 0 || !property.values.every(isPrintable)) {
    const command = editCommand(origin, 'set', owner, ['--from', 'FILE']);
    return [...addGroup, `To apply it, write "${entry.name} ${property.type} VALUE" in a file, then: ${command}`];
  }
  const type = now.installed?.get(keyOf(entry))?.type === entry.type ? [] : ['--type', property.type];
  return [...addGroup, `To apply it: ${editCommand(origin, 'set', owner, [...assignmentWords(property), ...type])}`];
}

/** An instance's value that only the host has, over another that the file gives the service. */
interface Override {
  own: DefinitionEntry;
  hidden: DefinitionEntry;
}

function findOverrides({ service, now }: Subject): Override[] {
  const wanted = new Map(definitionEntries(service.definition).map((entry) => [keyOf(entry), entry]));
  // An instance that was made on the host, or that a profile does not name, is meant to differ.
  const instances = new Set(service.definition.instances.map(({ name }) => name));
  return [...(now.installed?.values() ?? [])].flatMap((own) => {
    const isOwn = own.kind === 'property' && instances.has(own.instance ?? '') && !wanted.has(keyOf(own));
    const hidden = isOwn ? wanted.get(keyOf({ ...own, instance: undefined })) : undefined;
    const differs = hidden && !isSameValue(asProperty(own), asProperty({ ...hidden, type: hidden.type ?? own.type }));
    return differs ? [{ own, hidden }] : [];
  });
}

function hiddenBy({ host, now }: Subject, { own, hidden }: Override): Shortfall {
  const owner = ownerOf(now, own);
  const fault = `${owner} has its own ${own.name}, ${shown(now, own)}, which hides the file's ${shown(now, hidden)}.`;
  return { name: own.name, lines: [fault, `  To drop it: ${editCommand(host.origin, 'unset', owner, [own.name])}`] };
}

/** The groups that are marked `delete="true"` and are still there. */
function findUndeleted({ service, now }: Subject): DefinitionEntry[] {
  const { definition } = service;
  const deletedIn = ({ groups }: Pick<ServiceDefinition, 'groups'>, instance?: string) =>
    [...groups.values()].filter(({ deleted }) => deleted).map(({ name }) => keyOf({ instance, kind: 'group', name }));
  const keys = [...deletedIn(definition), ...definition.instances.flatMap((one) => deletedIn(one, one.name))];
  return keys.flatMap((key) => now.installed?.get(key) ?? []);
}

function notDeleted({ host, now }: Subject, entry: DefinitionEntry): Shortfall {
  const owner = ownerOf(now, entry);
  const remove = hostCommand(host.origin, { argv: ['svccfg', '-s', owner, 'delpg', entry.name], privileged: true });
  return { name: entry.name, lines: [`${owner} still has the group ${entry.name}.`, `  To delete it: ${remove}`] };
}
