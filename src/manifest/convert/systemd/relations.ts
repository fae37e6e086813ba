import { DEFAULT_DEPENDENCY } from '../../spec/defaults.js';
import type { DependencySpec, ServiceSpec } from '../../spec/types.js';
import type { Topic } from './notes.js';
import { type Conversion, forHost, parseUnitName } from './specifiers.js';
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

const ABSENT_UNITS: Topic = {
  rank: 'omitted',
  message: (units) => `no dependency stands for ${units.join(', ')}`,
};
const GUESSED_NAMES: Topic = {
  rank: 'changes',
  message: (services) => `names are guessed; one that the host lacks has no effect: ${services.join(', ')}`,
};
const HARD_RELATIONS = ['Requires', 'Requisite', 'BindsTo'];

/** A name that SMF accepts for a unit's. */
export function smfName(unitName: string): string {
  const name = (unitName.match(/[A-Za-z0-9_]+/g) ?? []).join('-').slice(0, 50);
  return /^[A-Za-z]/.test(name) ? name : `unit-${name}`;
}

export function relationsOf(conversion: Conversion): Pick<ServiceSpec, 'dependencies' | 'dependents'> {
  const { unit, prefix } = conversion;
  const dependencies = new Map<string, string | DependencySpec>();
  const followers = new Set(servicesNamedBy(conversion, 'Before').map(({ service }) => service));
  for (const [name, relation] of RELATIONS) {
    for (const { service, directive } of servicesNamedBy(conversion, name)) {
      // In SMF a dependency is also an order, so needing a service that comes later is a cycle.
      if (followers.has(service) && relation.grouping !== 'exclude_all') {
        unit.note(directive, 'changes', `svc:/${service} is left out: with Before= it would make a dependency cycle`);
      } else {
        dependencies.set(`needs-${smfName(service)}`, { fmri: `svc:/${service}`, ...relation });
      }
    }
  }
  for (const directive of [...unit.all('Unit', 'ConditionPathExists'), ...unit.all('Unit', 'AssertPathExists')]) {
    const [, negation, path] = /^(!?)(\/[^%]+)$/.exec(pathOf(directive, conversion)) ?? [];
    const grouping = negation ? 'exclude_all' : undefined;
    if (path) dependencies.set(`file-${dependencies.size + 1}`, { fmri: path, grouping });
    else unit.note(directive, 'changes', 'is left out: only a plain path can be a file dependency');
  }
  const dependents = [...followers].map((service): [string, string] => [
    `${smfName(prefix)}_${smfName(service)}`,
    `svc:/${service}`,
  ]);
  const all = Object.fromEntries([[DEFAULT_DEPENDENCY.name, DEFAULT_DEPENDENCY.fmri], ...dependencies]);
  return {
    dependencies: dependencies.size > 0 ? all : undefined,
    dependents: dependents.length > 0 ? Object.fromEntries(dependents) : undefined,
  };
}

/** The value with its specifiers replaced. A template's is left as it is, since no one path serves every instance. */
function pathOf(directive: Directive, conversion: Conversion): string {
  const { value } = directive;
  if (conversion.instance === '' && value.includes('%')) return value;
  const negation = value.startsWith('!') ? '!' : '';
  return negation + forHost(value.slice(negation.length), directive, conversion);
}

function servicesNamedBy(conversion: Conversion, name: string): { service: string; directive: Directive }[] {
  return conversion.unit.all('Unit', name).flatMap((directive) => {
    const services = directive.value.split(/\s+/).flatMap((other) => serviceFor(other, directive, conversion) ?? []);
    return services.map((service) => ({ service, directive }));
  });
}

function serviceFor(other: string, directive: Directive, { unit, prefix }: Conversion): string | undefined {
  const isBefore = directive.name === 'Before';
  const isHard = HARD_RELATIONS.includes(directive.name);
  if (IMPLIED.has(other) && !isBefore && directive.name !== 'Conflicts') return undefined;
  const counterpart = COUNTERPARTS.get(other);
  if (isBefore && (counterpart || IMPLIED.has(other))) {
    unit.note(
      directive,
      'changes',
      `${other} is left out: the service waits for multi-user, so it cannot also come before that`,
    );
    return undefined;
  }
  if (counterpart) return counterpart;
  if (isHard && other.endsWith('.socket')) {
    unit.note(directive, 'blocks', `${other} is left out: SMF passes no socket, so the program must open its own`);
    return undefined;
  }
  if (!other.endsWith('.service') || other.startsWith('systemd-')) {
    unit.gather(directive, ABSENT_UNITS, other);
    return undefined;
  }
  // Every instance of a template belongs to one service.
  const guess = `site/${smfName(parseUnitName(other).prefix.replace('%p', prefix))}`;
  if (guess === `site/${smfName(prefix)}`) {
    unit.note(directive, 'changes', `${other} is left out: it would have the name of this service`);
    return undefined;
  }
  if (isHard) unit.note(directive, 'blocks', `${other} is taken to be svc:/${guess}; without that it stays offline`);
  else unit.gather(directive, GUESSED_NAMES, `svc:/${guess}`);
  return guess;
}
