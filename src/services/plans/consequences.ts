import type { Host } from '../../host/host.js';
import { isSmartOsGlobalZone, SMARTOS_MANIFESTS } from '../../host/platform.js';
import { counted, listSome } from '../../text/format.js';
import { STARTD, serviceFmriOf, shortName } from '../fmri.js';
import { isRunning, type Service, type Services } from '../model.js';
import { displacedBy, stoppedWith, strandedWithout } from './impact.js';

/** An instance, and the reading of its host that a plan is made from. */
export interface ServiceTarget {
  host: Host;
  services: Services;
  service: Service;
}

/** Instances to change in one plan, taken from the reading of their host that the plan is made from. */
export interface ServiceSet {
  host: Host;
  services: Services;
  chosen: Service[];
}

const NAMES_TO_LIST = 12;
const SSH = /\/(?:csw|open)*sshd?$/;
const NETWORK = /^svc:\/network\/(?:physical|routing-setup|ipmp|datalink-management|ip-interface-management|location)$/;
const FILTER = /^svc:\/network\/(?:ipfilter|firewall|ipsec\/policy)$/;

/** `a, b, c`, cut short when there are many. */
export function listed(fmris: string[]): string {
  return listSome(fmris.map(shortName), fmris.length, NAMES_TO_LIST);
}

export function setOf({ host, services, service }: ServiceTarget): ServiceSet {
  return { host, services, chosen: [service] };
}

/** How a sentence about one of the chosen begins: with "It" if there is no other, or else with its name. */
export function subjectOf({ chosen }: ServiceSet, service: Service): string {
  return chosen.length === 1 ? 'It' : shortName(service.fmri);
}

/** The same for a sentence that is true of them all. */
export function subjectOfAll({ chosen }: ServiceSet): string {
  return chosen.length === 1 ? 'It' : 'Each';
}

/** Whether a change to it can cut the connection that later commands need. */
export function carriesAccess({ fmri }: Service): boolean {
  return [SSH, NETWORK, FILTER].some((kind) => kind.test(serviceFmriOf(fmri)));
}

export function consequencesOfStopping(set: ServiceSet, { untilBoot = false } = {}): string[] {
  const { host, services, chosen } = set;
  const running = chosen.filter(isRunning);
  const stopped = new Set(stoppedWith(services, chosen, 'stop'));
  const stranded = strandedWithout(services, chosen).filter((one) => isRunning(one) && !stopped.has(one));
  const going = [...running, ...stopped];
  const managedBy = (restarter: Service) =>
    services.services.filter((one) => one.restarter === restarter.fmri && one !== restarter && isRunning(one));
  const when = untilBoot || isSmartOsGlobalZone(host.facts) ? 'before the next boot' : 'even at boot';
  const [needed, them] = chosen.length === 1 ? ['it', 'it'] : ['some of them', 'them'];
  const startd = chosen.length === 1 ? 'This' : 'One of them';
  return [
    ...warnIf(going, SSH, `The ssh server stops, so nobody can log in by ssh${ownAccess(host)}.`),
    ...warnIf(going, NETWORK, `The network may go down${ownAccess(host)}.`),
    ...warnIf(
      stranded,
      SSH,
      `The ssh server needs ${needed}, and will not start again without ${them}${ownAccess(host)}.`,
    ),
    ...(chosen.some(({ fmri }) => fmri === STARTD)
      ? [`${startd} is svc.startd itself, which runs every other service.`]
      : []),
    ...unknownDependents(set),
    ...sayOf([...stopped], (count) => `Also stops ${count}`),
    ...running.flatMap((one) =>
      sayOf(managedBy(one), (count) => `${subjectOf(set, one)} is the restarter of ${count}`),
    ),
    ...sayOf(stranded, (count) => `Leaves ${count} running but unable to start again, ${when}`),
  ];
}

export function consequencesOfRestarting(set: ServiceSet, event: 'stop' | 'refresh'): string[] {
  const { host, services, chosen } = set;
  const stopped = stoppedWith(services, chosen, event);
  const touched = [...chosen.filter(isRunning), ...stopped];
  return [
    ...warnIf(touched, SSH, `If the ssh server does not come back, nobody can log in by ssh${ownAccess(host)}.`),
    ...warnIf(touched, NETWORK, `The network may go down for a while${ownAccess(host)}.`),
    ...warnIf(touched, FILTER, `The packet rules are loaded again, and may shut out ssh${ownAccess(host)}.`),
    ...unknownDependents(set),
    ...sayOf(stopped, (count) => `Also restarts ${count}`),
  ];
}

export function consequencesOfStarting(
  { host, services }: Omit<ServiceTarget, 'service'>,
  starting: Service[],
): string[] {
  const fresh = starting.filter((service) => !isRunning(service));
  const displaced = displacedBy(services, fresh);
  return [
    ...warnIf(displaced, SSH, `The ssh server stops, so nobody can log in by ssh${ownAccess(host)}.`),
    ...warnIf([...fresh, ...displaced], NETWORK, `The network is set up anew, and may go down${ownAccess(host)}.`),
    ...warnIf(fresh, FILTER, `Its packet rules may shut out ssh${ownAccess(host)}.`),
    ...sayOf(displaced, (count) => `Stops ${count}, because of an exclude_all dependency`),
  ];
}

/** What becomes of a change at the next boot: `usually`, except where the repository is made anew at every boot. */
export function afterBoot({ facts }: Host, ...usually: string[]): string[] {
  if (!isSmartOsGlobalZone(facts)) return usually;
  return [`This is lost at the next boot: a SmartOS global zone keeps only the manifests in ${SMARTOS_MANIFESTS}.`];
}

/** A sentence about `3 services`, followed by their names. Nothing if there are none. */
export function sayOf(services: { fmri: string }[], sentence: (count: string) => string): string[] {
  if (services.length === 0) return [];
  return [`${sentence(counted(services.length, 'service'))}: ${listed(services.map(({ fmri }) => fmri))}.`];
}

function warnIf(services: Service[], kind: RegExp, warning: string): string[] {
  return services.some(({ fmri }) => kind.test(serviceFmriOf(fmri))) ? [warning] : [];
}

function ownAccess({ kind, name }: Host): string {
  return kind === 'ssh' ? `: you would lose your own access to ${name}` : ': have a console at hand';
}

function unknownDependents({ chosen }: ServiceSet): string[] {
  const areKnown = chosen.every(({ dependencies }) => dependencies);
  return areKnown ? [] : ['The dependencies could not be read, so it is not known what else will stop.'];
}
