import { inFile } from '../../../text/errors.js';
import { defaultStopFor } from '../../spec/defaults.js';
import type { ServiceSpec, Spec } from '../../spec/types.js';
import { compact, shortened } from '../attributes.js';
import { type Model, refreshCommand, startCommand, startsPrivileged, stopCommand } from './commands.js';
import { environmentOf, type FindEnvironmentFile } from './environment.js';
import { managedFoldersOf, noteUnmadeFolders } from './folders.js';
import { noteLeftovers } from './leftovers.js';
import type { UnitNote } from './notes.js';
import { relationsOf, smfName } from './relations.js';
import { contextOf, timeoutOf } from './settings.js';
import { type Conversion, parseUnitName, withSpecifiers } from './specifiers.js';
import { type DropIn, parseUnit, type Unit } from './unit.js';

export interface ConvertedUnit {
  spec: Spec;
  /** What was left out or carried over only roughly, with the most urgent first. */
  notes: UnitNote[];
}

/** The other files that make up a unit. `filesOfUnit` finds them on this machine. */
export interface UnitFiles {
  /** In the order in which they apply. */
  dropIns?: DropIn[];
  findEnvironmentFile?: FindEnvironmentFile;
}

const SYSTEMD_TIMEOUT = 90;

/** The spec for a systemd .service unit. The service, and any instance, is named after the file. It reads no file. */
export function unitToSpec(text: string, path: string, files: UnitFiles = {}): ConvertedUnit {
  return inFile(path, () => {
    const unit = parseUnit(text, files.dropIns);
    const conversion = { unit, ...parseUnitName(path) };
    const model = modelOf(unit);
    const folders = managedFoldersOf(conversion);
    const variables = [
      ...folders.flatMap(({ variable }) => (variable ? [variable] : [])),
      ...environmentOf(conversion, files.findEnvironmentFile),
    ];
    const context = {
      ...contextOf(conversion),
      environment: variables.length > 0 ? Object.fromEntries(variables) : undefined,
    };
    const setting = { ...conversion, model, context, folders };
    const start = {
      exec: startCommand(setting),
      timeout: timeoutOf(unit, 'TimeoutSec', 'TimeoutStartSec') ?? (model === 'transient' ? 0 : undefined),
      // The whole context is repeated, so that nothing rests on how a platform merges it with the service's.
      ...(startsPrivileged(setting) && { ...context, privileges: 'zone' }),
    };
    const stop = stopCommand(setting);
    const stopTimeout = timeoutOf(unit, 'TimeoutSec', 'TimeoutStopSec');
    const spec = compact({
      name: `site/${smfName(conversion.prefix)}`,
      ...documentationOf(conversion),
      ...instancesOf(conversion),
      model,
      start: shortened(start, 'exec'),
      stop: stopTimeout === undefined ? stop : { exec: stop ?? defaultStopFor(model), timeout: stopTimeout },
      refresh: refreshCommand(setting),
      timeout: SYSTEMD_TIMEOUT,
      ...context,
      ...relationsOf(conversion),
    });
    noteUnmadeFolders(unit, start.exec, [context.working_directory ?? '', ...variables.map(([, value]) => value)]);
    noteLeftovers(unit, model);
    return { spec, notes: unit.notes };
  });
}

function modelOf(unit: Unit): Model {
  const type = unit.last('Service', 'Type');
  if (type?.value === 'forking') return 'contract';
  if (type?.value === 'oneshot') return 'transient';
  const remains = unit.last('Service', 'RemainAfterExit');
  if (remains && unit.isOn('Service', 'RemainAfterExit')) {
    unit.note(remains, 'changes', 'made it transient; if the command stays in the foreground, set `model: child`');
    return 'transient';
  }
  if (type && !['simple', 'exec', 'idle'].includes(type.value)) {
    unit.note(
      type,
      'changes',
      `${type.value} has no SMF meaning; the service is online as soon as its process has started`,
    );
  }
  return 'child';
}

function instancesOf({ unit, prefix, instance }: Conversion): ServiceSpec {
  const enabled = [...unit.all('Install', 'WantedBy'), ...unit.all('Install', 'RequiredBy')].length > 0;
  if (instance === undefined) return { enabled };
  if (instance !== '') return { enabled, instances: { [smfName(instance)]: {} } };
  const directive = unit.last('Service', 'ExecStart') ?? unit.directives[0];
  const message = `is in a template unit, so there is no instance yet; convert ${prefix}@NAME.service, or list names under \`instances\``;
  if (directive) unit.note(directive, 'blocks', message);
  return { enabled: enabled ? undefined : false, default_instance: false };
}

function documentationOf(conversion: Conversion): ServiceSpec {
  const description = conversion.unit.last('Unit', 'Description');
  const directives = conversion.unit.all('Unit', 'Documentation');
  const references = [...new Set(directives.flatMap(({ value }) => value.replaceAll('"', '').split(/\s+/)))];
  const isManpage = (reference: string) => /^man:[\w.+-]+\(\w+\)$/.test(reference);
  const manpages = references.filter(isManpage).map((reference) => reference.slice('man:'.length));
  const links = references.filter((reference) => !isManpage(reference)).map((uri, index) => [`link${index + 1}`, uri]);
  // A description does no harm with a word in place of the instance's name.
  const described = conversion.instance === '' ? { ...conversion, instance: 'NAME' } : conversion;
  return {
    common_name: description && withSpecifiers(description.value, description, described),
    manpages: manpages.length > 0 ? manpages : undefined,
    doc_links: links.length > 0 ? Object.fromEntries(links) : undefined,
  };
}
