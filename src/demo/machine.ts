import type { HostFacts } from '../host/platform.js';
import type { SyntheticDisk } from './output/disks.js';
import type { DemoPool } from './pool-layout.js';
import { type Answer, type Machine, newRepository, type Repository } from './smf/repository.js';

/** The time on a demo host before any change. */
export const DEMO_START = Date.parse('2026-03-14T03:12:40Z');

/** All that there is to a demo host, or to one of its zones. It is plain data, so that it can be copied and stored. */
export interface DemoMachine {
  facts: HostFacts;
  now: number;
  repository: Repository;
  /** The text of each file, logs included, by its path. */
  files: Record<string, string>;
  /** The files that have been moved into place since manifest-import last ran. */
  newFiles: string[];
  pools: DemoPool[];
  disks: SyntheticDisk[];
  /** What diskinfo prints. */
  bays: string;
  /** What `fmdump -eV` prints below its heading. */
  errorReports: string;
  faults: FaultManager;
  /** Absent where the Sun server is not installed. */
  dhcp?: SunDhcp;
  /** What `zoneadm list -cp` prints. */
  zoneList: string;
  /** The zones that run SMF. */
  zones: DemoMachine[];
}

export interface FaultManager {
  /** What `fmadm config` and fmdump print. */
  modules: string;
  history: string;
  cases: OpenCase[];
}

/** `part` is the FMRI that the case blames, which is either a disk or a service. */
export interface OpenCase {
  uuid: string;
  part: string;
  text: string;
  disk?: string;
  service?: string;
}

export interface SunDhcp {
  address: string;
  dhcptab: { type: 'Macro' | 'Symbol'; name: string; value: string }[];
  tables: { network: string; records: SunRecord[] }[];
}

export interface SunRecord {
  ip: string;
  clientId: string;
  flags: number;
  server: string;
  lease: number;
  macro: string;
  comment: string;
}

/** Imitates a program. It gives no answer to arguments that it cannot imitate, so that the demo never guesses. */
export type Program = (machine: DemoMachine, args: string[], input: string) => Answer | undefined;

/** A machine with no services, pools, disks or zones yet. */
export function newMachine(facts: HostFacts): DemoMachine {
  return {
    facts,
    now: DEMO_START,
    repository: newRepository(facts.platform, []),
    files: { '/etc/release': `  ${facts.release}\n`, '/etc/mnttab': 'rpool/ROOT/boot\t/\tzfs\tdev=4bd0002\t0\n' },
    newFiles: [],
    pools: [],
    disks: [],
    bays: '',
    errorReports: '',
    faults: {
      modules:
        'MODULE                   VERSION STATUS  DESCRIPTION\n' +
        'software-diagnosis       0.1     active  Software Diagnosis engine\n',
      history: 'TIME                 UUID                                 SUNW-MSG-ID EVENT\n',
      cases: [],
    },
    zoneList: '',
    zones: [],
  };
}

/** The machine as the model of SMF sees it. */
export function smfOf(machine: DemoMachine, now = machine.now): Machine {
  return { repository: machine.repository, now, log: (path, line) => appendTo(machine, path, `${line}\n`) };
}

export function readFile({ files }: DemoMachine, path: string): string | undefined {
  return Object.hasOwn(files, path) ? files[path] : undefined;
}

export function appendTo(machine: DemoMachine, path: string, text: string): void {
  machine.files[path] = (readFile(machine, path) ?? '') + text;
}

/** A demo host has whatever file a service requires, so that any service can start on it. */
export function provideFiles({ repository }: DemoMachine): void {
  repository.files = repository.instances
    .flatMap(({ dependencies }) => dependencies.filter(({ grouping }) => grouping !== 'exclude_all'))
    .flatMap(({ targets }) => targets.filter((target) => target.startsWith('file:')))
    .map((uri) => uri.replace(/^file:(\/\/localhost|\/\/)?/, ''));
}
