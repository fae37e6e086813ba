import { type DemoMachine, provideFiles, smfOf } from '../machine.js';
import { storedGroups } from '../smf/groups.js';
import {
  type Dependency,
  type Group,
  type Instance,
  logFileOf,
  newInstance,
  newRepository,
  serviceOf,
} from '../smf/repository.js';
import { logEvent, settle } from '../smf/startd.js';

export const BOOTED_AT = Date.parse('2026-02-02T06:14:09Z');
const GROUPINGS: Record<string, string> = { '?': 'optional_all', '+': 'require_any', '!': 'exclude_all' };

/**
 * One service a line: name | common name | processes | dependencies. A leading `-` is disabled, and `@` runs under inetd.
 * A dependency is `require_all/none` unless it starts with `?` (optional_all), `+` (require_any) or `!` (exclude_all),
 * or ends in `~RESTART_ON`. `details` has whatever else a service needs, by its FMRI.
 */
export function readServiceTable(table: string, details: Record<string, Partial<Instance>> = {}): Instance[] {
  return table
    .split('\n')
    .filter(Boolean)
    .map((row) => readRow(row, details));
}

/** Starts the services at the time of the boot. Every file that one depends on exists. */
export function bootServices(machine: DemoMachine, instances: Instance[]): void {
  machine.repository = newRepository(machine.facts.platform, instances);
  provideFiles(machine);
  const smf = smfOf(machine, BOOTED_AT);
  for (const instance of instances) logEvent(smf, instance, instance.enabled ? 'Enabled.' : 'Disabled.');
  settle(smf);
}

/** Moves all but an instance's own `properties` up to its service, where a manifest usually has them. */
export function defineOnService({ repository }: DemoMachine, { fmri, properties }: Instance): void {
  const isOwn = ({ name }: Group) => properties.some(([path]) => path.startsWith(`${name}/`));
  const [groups, inherited] = [storedGroups(repository, fmri), storedGroups(repository, serviceOf(fmri))];
  repository.entities[fmri] = { groups: groups.filter(isOwn), verbatim: [] };
  repository.entities[serviceOf(fmri)] = {
    groups: [...groups.filter((one) => !isOwn(one)), ...inherited],
    verbatim: [],
  };
}

interface Outage {
  fmri: string;
  at: number;
  log: string;
  /** The dependents that stop with it. */
  heldUp: string[];
}

export function failService(machine: DemoMachine, { fmri, at, log, heldUp }: Outage): void {
  const smf = smfOf(machine, at);
  for (const instance of machine.repository.instances) {
    if (instance.fmri === fmri) {
      Object.assign(instance, { state: 'maintenance', since: at });
      smf.log(logFileOf(instance) ?? '', log);
    } else if (heldUp.includes(instance.fmri)) {
      Object.assign(instance, { state: 'offline', since: at });
      logEvent(smf, instance, 'Stopping because dependency activity requires stop.');
      logEvent(smf, instance, 'Executing stop method (:kill).');
    }
  }
}

function readRow(row: string, details: Record<string, Partial<Instance>>): Instance {
  const [first = '', name, processes = '', dependencies = ''] = row.split('|').map((cell) => cell.trim());
  const path = first.replace(/^[-@]+/, '');
  const fmri = `svc:/${path}${path.includes(':') ? '' : ':default'}`;
  const seed = {
    fmri,
    name,
    state: first.startsWith('-') ? 'disabled' : 'offline',
    processes: processes.split(',').filter(Boolean),
    dependencies: dependencies.split(' ').filter(Boolean).map(readDependency),
    manifest: `/lib/svc/manifest/${serviceOf(fmri).slice('svc:/'.length)}.xml`,
    ...(first.includes('@') && { restarter: 'svc:/network/inetd:default' }),
  };
  return newInstance({ ...seed, ...details[fmri] }, BOOTED_AT);
}

function readDependency(word: string): Dependency {
  const [names = '', restartOn = 'none'] = word.replace(/^[?+!]/, '').split('~');
  const toFmri = (name: string) => (name.startsWith('file:') ? name.replace(':', '://localhost') : `svc:/${name}`);
  return { grouping: GROUPINGS[word.charAt(0)] ?? 'require_all', restartOn, targets: names.split(',').map(toFmri) };
}
