// A small model of SMF behind the demo and the tests' stand-in programs. It shares no code with src/services, which it
// is there to exercise, and it is plain JavaScript so that a stand-in starts quickly.

/**
 * @typedef {{ grouping: string, restartOn: string, targets: string[] }} Dependency
 * @typedef {[name: string, type: string, ...values: string[]]} Property
 * @typedef {{ name: string, type: string, properties: Property[], isNonPersistent?: boolean, customised?: string[] }} Group
 * @typedef {{ service: Group[], instance: Group[] }} Snapshot
 *
 * @typedef {object} Instance
 * @property {string} fmri
 * @property {string} [name]
 * @property {boolean} enabled
 * @property {boolean} temporary
 * @property {string} state
 * @property {string} nextState
 * @property {number} since In milliseconds.
 * @property {string} restarter
 * @property {Dependency[]} dependencies
 * @property {string} start The start method.
 * @property {string[]} processes Command lines, while it runs. With none it is transient.
 * @property {Property[]} properties Its own at first, named `group/property`.
 * @property {Property[]} [serviceProperties] Its service's at first.
 * @property {number} contractId
 * @property {string} [reason] Why it is in maintenance.
 * @property {string} [startFails] What the start method prints before it exits with 95.
 * @property {boolean} [startHangs]
 * @property {{ exitCode: number, says?: string, until?: number }} [childExits] Under the child model, it exits at once.
 * @property {boolean} [contractEmpty] Its processes are gone, and svc.startd has not noticed.
 * @property {boolean} [staysEmpty] Another manifest names it in a `dependent`, so deleting it leaves state `-`.
 * @property {boolean} [refreshFails]
 * @property {string} [manifest]
 *
 * @typedef {object} Repository
 * @property {string} platform
 * @property {Instance[]} instances
 * @property {string[]} files The paths that exist, for file dependencies.
 * @property {Record<string, { groups: Group[], verbatim: string[] }>} entities The services and instances that were imported or
 *   edited, by FMRI. `verbatim` has the elements that are exported as they were written.
 * @property {Record<string, Record<string, Snapshot>>} snapshots By the instance's FMRI, and then by name.
 * @property {number} lastContractId
 * @property {boolean} [denied] The user may read, but not change.
 * @property {boolean} [stalled] svc.startd takes requests and never acts on them.
 * @property {boolean} [importFails] An import creates the service, and then fails.
 * @property {Record<string, Partial<Instance>>} [onImport] Laid over an instance when it is imported.
 *
 * @typedef {{ repository: Repository, now: number, log(path: string, line: string): void }} Machine
 * @typedef {{ stdout?: string, stderr?: string, exitCode?: number }} Answer
 */

export const STARTD = 'svc:/system/svc/restarter:default';

/** @type {(seed: Partial<Instance> & { fmri: string }, since: number) => Instance} */
export const newInstance = (seed, since) => ({
  enabled: seed.state !== 'disabled',
  temporary: false,
  state: 'online',
  nextState: 'none',
  since,
  restarter: STARTD,
  dependencies: [],
  start: `/lib/svc/method/${serviceOf(seed.fmri).split('/').at(-1)} start`,
  processes: [],
  properties: [],
  contractId: 0,
  ...seed,
});

/** @type {(platform: string, instances: Instance[], files?: string[]) => Repository} */
export const newRepository = (platform, instances, files = []) => ({
  platform,
  instances: instances.map((instance, index) => ({ ...instance, contractId: 40 + index })),
  files,
  entities: {},
  snapshots: {},
  lastContractId: 40 + instances.length,
});

/** @type {(fmri: string) => string} */
export const serviceOf = (fmri) => fmri.split(':').slice(0, 2).join(':');

/** @type {(instance: Instance) => boolean} */
export const isUp = ({ state }) => state === 'online' || state === 'degraded';

/** @type {(instance: Instance) => string | undefined} */
export const logFileOf = ({ fmri, restarter }) =>
  restarter === STARTD && fmri.startsWith('svc:')
    ? `/var/svc/log/${fmri.slice(5).replaceAll('/', '-')}.log`
    : undefined;

/** @type {(repository: Repository, fmri: string) => Instance[]} */
export const instancesOf = ({ instances }, fmri) =>
  instances.filter((instance) => instance.fmri === fmri || instance.fmri.startsWith(`${fmri}:`));

/** @type {(repository: Repository, uri: string) => boolean} */
export const fileExists = ({ files }, uri) => files.includes(uri.replace(/^file:(\/\/localhost|\/\/)?/, ''));

/** The instances that an operand names. @type {(repository: Repository, pattern: string) => Instance[]} */
export function matching({ instances }, pattern) {
  const real = instances.filter((instance) => instance.fmri.startsWith('svc:'));
  if (pattern === '*') return real;
  const ending = pattern.startsWith('svc:') ? pattern : `/${pattern}`;
  return real.filter(({ fmri }) => fmri.endsWith(ending) || serviceOf(fmri).endsWith(ending));
}

/** `Sat Mar 14 02:58:31 2026`. @type {(time: number) => string} */
export function longTime(time) {
  const [weekday = '', day, month, year, clock] = new Date(time).toUTCString().split(' ');
  return `${weekday.slice(0, 3)} ${month} ${day?.replace(/^0/, ' ')} ${clock} ${year}`;
}

/** @type {(stderr: string, exitCode?: number) => Answer} */
export const failure = (stderr, exitCode = 1) => ({ stderr: `${stderr}\n`, exitCode });

/** @type {(lines: string[]) => string} */
export const text = (lines) => lines.map((line) => `${line}\n`).join('');
