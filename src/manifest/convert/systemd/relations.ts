import { DEFAULT_DEPENDENCY } from '../../spec/defaults.js';
import type { DependencySpec, ServiceSpec } from '../../spec/types.js';
import type { Conversion } from './specifiers.js';
import type { Directive } from './unit.js';

type Relation = Pick<DependencySpec, 'grouping' | 'restart_on'>;

const COUNTERPARTS = new Map([
  ['network.target', 'milestone/network'],
  ['network-online.target', 'milestone/network'],
  ['local-fs.target', 'system/filesystem/local'],
  ['remote-fs.target', 'network/nfs/client'],
  ['nss-lookup.target', 'milestone/name-services'],
  ['nss-user-lookup.target', 'milestone/name-services'],
  ['syslog.target', 'system/system-log'],
  ['syslog.service', 'system/system-log'],
  ['time-sync.target', 'network/ntp'],
  ['rpcbind.target', 'network/rpc/bind'],
  ['rpcbind.service', 'network/rpc/bind'],
  ['sshd.service', 'network/ssh'],
  ['ssh.service', 'network/ssh'],
]);

/** Every converted service waits for multi-user, which comes after these. */
const IMPLIED = new Set(['basic.target', 'sysinit.target', 'multi-user.target']);

/** Weakest first, so that a unit named by several directives ends up with the strongest. */
const RELATIONS: [string, Relation][] = [
  ['After', { grouping: 'optional_all' }],
  ['Wants', { grouping: 'optional_all' }],
  ['PartOf', { grouping: 'optional_all', restart_on: 'restart' }],
  ['Requisite', {}],
  ['Requires', { restart_on: 'restart' }],
  ['BindsTo', { restart_on: 'restart' }],
  ['Conflicts', { grouping: 'exclude_all', restart_on: 'error' }],
];

/** A name that SMF accepts for a unit's. */
export function smfName(unitName: string): string {
  const name = (unitName.match(/[A-Za-z0-9_]+/g) ?? []).join('-').slice(0, 50);
  return /^[A-Za-z]/.test(name) ? name : `unit-${name}`;
}

export function relationsOf(conversion: Conversion): Pick<ServiceSpec, 'dependencies' | 'dependents'> {
  const { unit, unitName } = conversion;
  const dependencies = new Map<string, string | DependencySpec>();
  const followers = new Set(servicesNamedBy(conversion, 'Before').map(({ service }) => service));
  for (const [name, relation] of RELATIONS) {
    for (const { service, directive } of servicesNamedBy(conversion, name)) {
      // In SMF a dependency is also an order, so needing a service that comes later is a cycle.
      if (followers.has(service) && relation.grouping !== 'exclude_all') {
        unit.note(directive, `svc:/${service} is left out: with Before= it would make a dependency cycle`);
      } else {
        dependencies.set(`needs-${smfName(service)}`, { fmri: `svc:/${service}`, ...relation });
      }
    }
  }
  for (const directive of [...unit.all('Unit', 'ConditionPathExists'), ...unit.all('Unit', 'AssertPathExists')]) {
    const [, negation, path] = /^(!?)(\/[^%]+)$/.exec(directive.value) ?? [];
    const grouping = negation ? 'exclude_all' : undefined;
    if (path) dependencies.set(`file-${dependencies.size + 1}`, { fmri: path, grouping });
    else unit.note(directive, 'left out: only a plain path can be a file dependency');
  }
  const dependents = [...followers].map((service): [string, string] => [
    `${smfName(unitName)}_${smfName(service)}`,
    `svc:/${service}`,
  ]);
  const all = Object.fromEntries([[DEFAULT_DEPENDENCY.name, DEFAULT_DEPENDENCY.fmri], ...dependencies]);
  return {
    dependencies: dependencies.size > 0 ? all : undefined,
    dependents: dependents.length > 0 ? Object.fromEntries(dependents) : undefined,
  };
}

function servicesNamedBy(conversion: Conversion, name: string): { service: string; directive: Directive }[] {
  return conversion.unit.all('Unit', name).flatMap((directive) => {
    const services = directive.value.split(/\s+/).flatMap((other) => serviceFor(other, directive, conversion) ?? []);
    return services.map((service) => ({ service, directive }));
  });
}

function serviceFor(other: string, directive: Directive, { unit, unitName }: Conversion): string | undefined {
  const isBefore = directive.name === 'Before';
  if (IMPLIED.has(other) && !isBefore && directive.name !== 'Conflicts') return undefined;
  const counterpart = COUNTERPARTS.get(other);
  if (isBefore && (counterpart || IMPLIED.has(other))) {
    unit.note(directive, `${other} is left out: the service waits for multi-user, so it cannot also come before that`);
    return undefined;
  }
  if (counterpart) return counterpart;
  if (!other.endsWith('.service')) {
    unit.note(directive, `${other} is left out: it has no SMF counterpart`);
    return undefined;
  }
  const guess = `site/${smfName(other.slice(0, -'.service'.length))}`;
  if (guess === `site/${smfName(unitName)}`) {
    unit.note(directive, `${other} is left out: it would have the name of this service`);
    return undefined;
  }
  unit.note(directive, `${other} is taken to be svc:/${guess}; check that name`);
  return guess;
}
