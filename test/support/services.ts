import { logFileOf, newInstance, newRepository, STARTD } from '../../src/demo/smf/repository.js';
import type { StandInHost } from './stand-in-host.js';

/** The fields of an `Instance` of the simulator, and the lines of its log. */
export type ServiceSeed = Parameters<typeof newInstance>[0] & { log?: string[] };
type Repository = ReturnType<typeof newRepository>;

const BOOTED_AT = Date.parse('2026-03-01T08:00:00Z');
const ALWAYS_THERE = [
  STARTD,
  'svc:/system/manifest-import:default',
  'svc:/system/filesystem/local:default',
  'svc:/network/physical:default',
  'svc:/network/loopback:default',
  'svc:/milestone/network:default',
  'svc:/milestone/multi-user:default',
  'svc:/milestone/multi-user-server:default',
];

/** `needs('require_all/restart', 'svc:/site/db')`. */
export function needs(how: string, ...targets: string[]) {
  const [grouping = '', restartOn = 'none'] = how.split('/');
  return { grouping, restartOn, targets };
}

/** A database in maintenance that holds two services offline. Clearing it works. */
export const OUTAGE: ServiceSeed[] = [
  { fmri: 'svc:/network/ssh:default', name: 'SSH server', processes: ['/usr/lib/ssh/sshd'] },
  {
    fmri: 'svc:/site/db:default',
    name: 'Database',
    state: 'maintenance',
    processes: ['/opt/db/bin/dbd'],
    log: ['FATAL: lock file "db.pid" already exists', '[ Mar  1 08:00:00 Method "start" exited with status 95. ]'],
  },
  {
    fmri: 'svc:/site/api:default',
    state: 'offline',
    processes: ['/opt/api/bin/apid'],
    dependencies: [needs('require_all/restart', 'svc:/site/db:default')],
  },
  { fmri: 'svc:/site/web:default', state: 'offline', dependencies: [needs('require_all/error', 'svc:/site/api')] },
];

/** A repository of these instances, which are online unless they say otherwise, and of a few that every host has. */
export function repositoryOf(seeds: ServiceSeed[], options: Partial<Repository> = {}): Repository {
  const base = ALWAYS_THERE.filter((fmri) => !seeds.some((seed) => seed.fmri === fmri)).map((fmri) => ({ fmri }));
  const instances = [...base, ...seeds].map((seed) => newInstance(seed, BOOTED_AT));
  return { ...newRepository('illumos', instances), ...options };
}

/** Gives the stand-in svcs, svcadm, svccfg and svcprop their services, in place of any that they had. */
export function seedServices(host: StandInHost, seeds: ServiceSeed[] = [], options: Partial<Repository> = {}) {
  const release = host.read('/etc/release');
  const platform = (release.includes('Solaris 11') && 'solaris11') || (release.includes('Solaris 10') && 'solaris10');
  const repository = repositoryOf(seeds, { platform: platform || 'illumos', ...options });
  host.write('smf.json', repository);
  for (const instance of repository.instances) {
    const lines = seeds.find((seed) => seed.fmri === instance.fmri)?.log ?? ['[ Mar  1 08:00:00 Enabled. ]'];
    const path = logFileOf(instance);
    if (path) host.write(path, `${lines.join('\n')}\n`);
  }
}

/** An instance's state on the stand-in host, or undefined if there is no such instance. */
export function stateOf(host: StandInHost, fmri: string) {
  const { instances }: Repository = JSON.parse(host.read('smf.json'));
  return instances.find((instance) => instance.fmri === fmri)?.state;
}
