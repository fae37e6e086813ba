import type { Host } from '../host/host.js';
import { mapSource, type Source } from '../host/source.js';
import type { ServiceDefinition } from '../manifest/model/bundle.js';
import { readBundle } from '../manifest/model/read-bundle.js';
import { type DefinitionEntry, definitionEntries } from '../manifest/model/service-lines.js';
import { readXml } from '../manifest/xml/read.js';
import { InputError } from '../text/errors.js';
import { loadExport } from './inspect.js';
import type { ServiceProperty } from './parse/svcprop.js';
import { platformOf } from './platform-of.js';
import { protectedGroupsIn, READ_AUTHORIZATION } from './properties/masking.js';
import { groupNameOf, propertyNameOf } from './properties/names.js';
import { isSameValue } from './properties/values.js';

/** How a service in a file differs from the one installed. Its values can be secrets. */
export interface Comparison {
  fmri: string;
  /** All that the host has of it, by `keyOf`. Undefined if it is not installed. */
  installed: Map<string, DefinitionEntry> | undefined;
  /** On the host, and not so in the file. */
  removed: DefinitionEntry[];
  /** In the file, and not so on the host. */
  added: DefinitionEntry[];
  /** In the file, and protected on the host from this user. */
  unreadable: DefinitionEntry[];
  protectedGroups: Set<string>;
}

export interface CompareOptions {
  /** A profile holds only a part of a service, may leave out types, and does decide whether an instance is enabled. */
  isProfile?: boolean;
  /** Solaris 10 does not promise to keep the order of a list. */
  anyOrder?: boolean;
}

export function keyOf({ instance = '', kind, name }: Pick<DefinitionEntry, 'instance' | 'kind' | 'name'>): string {
  return `${instance} ${kind} ${name}`;
}

/** Whether the host has the service or the instance that an entry belongs to. */
export function isOnHost({ installed }: Comparison, { instance }: DefinitionEntry): boolean {
  if (!installed) return false;
  return instance === undefined || installed.has(keyOf({ instance, kind: 'instance', name: '' }));
}

/** What the host has and the file does not mention at all. */
export function extrasOf({ removed, added }: Comparison): DefinitionEntry[] {
  const changed = new Set(added.map(keyOf));
  return removed.filter((entry) => !changed.has(keyOf(entry)));
}

export function asProperty({ name, type = 'astring', values }: DefinitionEntry): ServiceProperty {
  return { name, type, values };
}

export async function compareService(
  host: Host,
  wanted: ServiceDefinition,
  { isProfile }: CompareOptions = {},
): Promise<Source<Comparison>> {
  let installed = await loadInstalled(host, wanted, false);
  // `-a` needs privilege, and early Solaris 10 lacks it, so it is used only for values that were left out.
  if (installed.status === 'loaded' && withheldGroups(installed.value ?? []).size > 0) {
    const whole = await loadInstalled(host, wanted, true);
    if (whole.status === 'loaded') installed = whole;
  }
  const options = { isProfile, anyOrder: host.facts.platform === 'solaris10' };
  return mapSource(installed, (entries) => compareEntries(entries, wanted, options));
}

async function loadInstalled(
  host: Host,
  { fmri, name }: ServiceDefinition,
  withProtected: boolean,
): Promise<Source<DefinitionEntry[] | undefined>> {
  const exported = await loadExport(host, fmri, { withProtected });
  try {
    return mapSource(exported, (xml) => {
      if (xml === null) return undefined;
      const { root } = readXml(xml, { path: `svccfg export ${fmri}` });
      const installed = readBundle(root, { platform: platformOf(host) }).services.find((one) => one.name === name);
      if (!installed) throw new InputError(`the export of ${fmri} does not define it`);
      return definitionEntries(installed);
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { status: 'failed', message: error.message };
  }
}

/** A plain export lists a protected group's properties with no values, its `read_authorization` too. */
function withheldGroups(entries: readonly DefinitionEntry[]): Set<string> {
  const marks = entries.filter(({ name, values }) => propertyNameOf(name) === READ_AUTHORIZATION && !values.length);
  return protectedGroupsIn(marks);
}

export function compareEntries(
  onHost: readonly DefinitionEntry[] | undefined,
  definition: ServiceDefinition,
  { isProfile = false, anyOrder }: CompareOptions = {},
): Comparison {
  const wanted = definitionEntries(definition);
  const installed = new Map(onHost?.map((entry) => [keyOf(entry), entry]));
  const withheld = withheldGroups(onHost ?? []);
  const [added, unreadable, matched] = [[] as DefinitionEntry[], [] as DefinitionEntry[], new Set<string>()];
  for (const entry of wanted) {
    const twin = installed.get(keyOf(entry));
    const isWithheld = twin?.kind === 'property' && !twin.values.length && withheld.has(groupNameOf(twin.name));
    // Whether an existing instance is enabled is the administrator's choice, which an import leaves be.
    const isLeftOpen = !isProfile && entry.name === 'general/enabled';
    const typed = { ...entry, type: entry.type ?? twin?.type };
    const isSame = twin && (isLeftOpen || isSameValue(asProperty(typed), asProperty(twin), { anyOrder }));
    if (isWithheld) unreadable.push(entry);
    if (isSame || isWithheld) matched.add(keyOf(entry));
    else if (twin || !onHost || !entry.mayBeUnexported) added.push(typed);
  }
  const replaced = new Set(added.map(keyOf));
  const isRemoved = (key: string) => (isProfile ? replaced.has(key) : !matched.has(key));
  return {
    fmri: definition.fmri,
    installed: onHost && installed,
    removed: [...installed].filter(([key]) => isRemoved(key)).map(([, entry]) => entry),
    added,
    unreadable,
    protectedGroups: protectedGroupsIn([...wanted, ...installed.values()]),
  };
}
