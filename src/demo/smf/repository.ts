// A small model of SMF behind the demo and the tests' stand-in programs. It shares no code with the parsers and
// planners, which it is there to exercise.

export interface Dependency {
  grouping: string;
  restartOn: string;
  targets: string[];
}

export type Property = [name: string, type: string, ...values: string[]];

export interface Group {
  name: string;
  type: string;
  properties: Property[];
  isNonPersistent?: boolean;
  customised?: string[];
}

export interface Snapshot {
  service: Group[];
  instance: Group[];
}

export interface Instance {
  fmri: string;
  name?: string;
  enabled: boolean;
  temporary: boolean;
  state: string;
  nextState: string;
  /** In milliseconds. */
  since: number;
  restarter: string;
  dependencies: Dependency[];
  /** The start method. */
  start: string;
  /** Command lines, while it runs. With none it is transient. */
  processes: string[];
  /** Its own at first, named `group/property`. */
  properties: Property[];
  /** Its service's at first. */
  serviceProperties?: Property[];
  contractId: number;
  /** Why it is in maintenance. */
  reason?: string;
  /** What the start method prints before it exits with 95. */
  startFails?: string;
  startHangs?: boolean;
  /** Under the child model, it exits at once. */
  childExits?: { exitCode: number; says?: string; until?: number };
  /** Its processes are gone, and svc.startd has not noticed. */
  contractEmpty?: boolean;
  /** Another manifest names it in a `dependent`, so deleting it leaves state `-`. */
  staysEmpty?: boolean;
  refreshFails?: boolean;
  manifest?: string;
}

export interface Repository {
  platform: string;
  instances: Instance[];
  /** The paths that exist, for file dependencies. */
  files: string[];
  /** What was imported or edited, by FMRI. `verbatim` has the elements that are exported as they were written. */
  entities: Record<string, { groups: Group[]; verbatim: string[] }>;
  /** By the instance's FMRI, and then by name. */
  snapshots: Record<string, Record<string, Snapshot>>;
  lastContractId: number;
  /** The user may read, but not change. */
  denied?: boolean;
  /** svc.startd takes requests and never acts on them. */
  stalled?: boolean;
  /** An import creates the service, and then fails. */
  importFails?: boolean;
  /** Laid over an instance when it is imported. */
  onImport?: Record<string, Partial<Instance>>;
}

export interface Machine {
  repository: Repository;
  now: number;
  log(path: string, line: string): void;
}

export interface Answer {
  stdout?: string;
  stderr?: string;
  exitCode?: number;
}

export const STARTD = 'svc:/system/svc/restarter:default';

export const newInstance = (seed: Partial<Instance> & { fmri: string }, since: number): Instance => ({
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

export const newRepository = (platform: string, instances: Instance[], files: string[] = []): Repository => ({
  platform,
  instances: instances.map((instance, index) => ({ ...instance, contractId: 40 + index })),
  files,
  entities: {},
  snapshots: {},
  lastContractId: 40 + instances.length,
});

export const serviceOf = (fmri: string): string => fmri.split(':').slice(0, 2).join(':');

export const isUp = ({ state }: Instance): boolean => state === 'online' || state === 'degraded';

export const logFileOf = ({ fmri, restarter }: Instance): string | undefined =>
  restarter === STARTD && fmri.startsWith('svc:')
    ? `/var/svc/log/${fmri.slice(5).replaceAll('/', '-')}.log`
    : undefined;

export const instancesOf = ({ instances }: Repository, fmri: string): Instance[] =>
  instances.filter((instance) => instance.fmri === fmri || instance.fmri.startsWith(`${fmri}:`));

export const fileExists = ({ files }: Repository, uri: string): boolean =>
  files.includes(uri.replace(/^file:(\/\/localhost|\/\/)?/, ''));

/** The instances that an operand names. */
export function matching({ instances }: Repository, pattern: string): Instance[] {
  const real = instances.filter((instance) => instance.fmri.startsWith('svc:'));
  if (pattern === '*') return real;
  const ending = pattern.startsWith('svc:') ? pattern : `/${pattern}`;
  return real.filter(({ fmri }) => fmri.endsWith(ending) || serviceOf(fmri).endsWith(ending));
}

/** `Sat Mar 14 02:58:31 2026`. */
export function longTime(time: number): string {
  const [weekday = '', day, month, year, clock] = new Date(time).toUTCString().split(' ');
  return `${weekday.slice(0, 3)} ${month} ${day?.replace(/^0/, ' ')} ${clock} ${year}`;
}

export const failure = (stderr: string, exitCode: number = 1): Answer => ({ stderr: `${stderr}\n`, exitCode });

export const text = (lines: string[]): string => lines.map((line) => `${line}\n`).join('');
