import type { Host } from '../../host/host.js';
import type { Command } from '../../host/runner.js';
import { type LoadOptions, mapSource, query, type Source, valueIn } from '../../host/source.js';
import { groupsCommand, layersCommand, ownPropertiesCommand, propertiesCommand } from '../commands.js';
import { serviceFmriOf } from '../fmri.js';
import { parseLayers, parseListpg } from '../parse/svccfg-list.js';
import { parseSvcprop, type ServiceProperties } from '../parse/svcprop.js';
import { type Configuration, type EntityProperties, propertiesByName } from './configuration.js';
import { protectedGroupsIn } from './masking.js';

/**
 * An instance's properties, with its service's. They are put together here, because without `-p`, `svcprop -c` lists
 * only the instance's own groups (process_ent in svcprop.c).
 */
export async function loadConfiguration(
  host: Host,
  fmri: string,
  options: LoadOptions = {},
): Promise<Source<Configuration>> {
  const plain = await readConfiguration({ host, options, privileged: false }, fmri);
  const running = valueIn(plain)?.running.values() ?? [];
  if (!host.elevate || protectedGroupsIn([...running]).size === 0) return plain;
  // To a user who may not read a protected property, svcprop prints it with no value and says nothing.
  const elevated = await readConfiguration({ host, options, privileged: true }, fmri);
  return elevated.status === 'loaded' ? elevated : plain;
}

interface Reader {
  host: Host;
  options: LoadOptions;
  privileged: boolean;
}

async function readConfiguration(reader: Reader, fmri: string): Promise<Source<Configuration>> {
  const running = await readProperties(reader, propertiesCommand(fmri));
  if (running.status !== 'loaded') return running;
  const [service, instance] = await Promise.all([readEntity(reader, serviceFmriOf(fmri)), readEntity(reader, fmri)]);
  if (service.status !== 'loaded') return service;
  if (instance.status !== 'loaded') return instance;
  return mapSource(running, ({ properties, warnings }) => ({
    service: service.value,
    instance: instance.value,
    running: propertiesByName(properties),
    warnings: [...warnings, ...service.value.warnings, ...instance.value.warnings],
  }));
}

async function readEntity(reader: Reader, fmri: string): Promise<Source<EntityProperties>> {
  const { host, options } = reader;
  const isSolaris11 = host.facts.platform === 'solaris11';
  const [own, groups, layers] = await Promise.all([
    readOwnProperties(reader, fmri, isSolaris11),
    query(host, groupsCommand(fmri), parseListpg, options),
    isSolaris11 ? query(host, layersCommand(fmri), parseLayers, options) : undefined,
  ]);
  if (groups.status !== 'loaded') return groups;
  return mapSource(own, ({ properties, warnings }) => ({
    fmri,
    groups: groups.value.groups,
    properties: propertiesByName(properties),
    layers: valueIn(layers) ?? new Map(),
    warnings: [...warnings, ...groups.value.warnings],
  }));
}

/** Later releases of Solaris 11 list templates only with `-a`, which earlier ones refuse. */
async function readOwnProperties(reader: Reader, fmri: string, isSolaris11: boolean) {
  const all = isSolaris11 ? await readProperties(reader, ownPropertiesCommand(fmri, ['-a'])) : undefined;
  return all?.status === 'loaded' ? all : readProperties(reader, ownPropertiesCommand(fmri));
}

function readProperties({ host, options, privileged }: Reader, command: Command): Promise<Source<ServiceProperties>> {
  return query(host, { ...command, privileged }, parseSvcprop, options);
}
