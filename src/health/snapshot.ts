import type { DhcpConfig } from '../dhcp/model.js';
import { loadDhcp } from '../dhcp/queries.js';
import type { FaultHistory, FaultModules } from '../faults/model.js';
import { type Faults, loadFaultModules, loadFaults } from '../faults/queries.js';
import type { Host } from '../host/host.js';
import type { Origin } from '../host/origin.js';
import type { HostFacts } from '../host/platform.js';
import type { Source } from '../host/source.js';
import type { Pools } from '../pools/model.js';
import type { IostatSample } from '../pools/parse/iostat-samples.js';
import { loadIostat, loadPools } from '../pools/queries.js';
import type { Services } from '../services/model.js';
import { examineServices } from '../services/watch.js';

/** A saved output that could not be read, or not all of it. */
export interface FileProblem {
  file: string;
  message: string;
  help?: string;
}

/** What is known of one host. A source that is absent has not been asked, or has not answered yet. */
export interface Snapshot {
  now: Date;
  /** Absent when the sources are saved outputs, which may each show only part of a host. */
  facts?: HostFacts;
  /** What a suggested command must say to reach the host. */
  origin?: Origin;
  services?: Source<Services>;
  faults?: Source<Faults>;
  modules?: Source<FaultModules>;
  pools?: Source<Pools>;
  dhcp?: Source<DhcpConfig>;
  /** For metrics, and for the capacity of a pool that no other source gives. */
  iostat?: Source<IostatSample>;
  /** Judged only when there is no `faults`, since a log is not the present state. */
  history?: Source<FaultHistory>;
  fileProblems?: FileProblem[];
}

/** The sources that a verdict on a host rests on. */
export const SOURCE_NAMES = ['services', 'faults', 'modules', 'pools', 'dhcp'] as const;
export type SourceName = (typeof SOURCE_NAMES)[number];

export interface SnapshotOptions {
  signal?: AbortSignal;
  /** Also measure the pools' I/O, which takes two seconds. */
  iostat?: boolean;
}

/** Reads every subject at once. One source failing leaves the others working. */
export async function loadSnapshot(host: Host, { signal, iostat }: SnapshotOptions = {}): Promise<Snapshot> {
  const [services, faults, modules, storage, dhcp] = await Promise.all([
    examineServices(host, { signal }),
    loadFaults(host, signal),
    loadFaultModules(host, signal),
    loadStorage(host, { signal, iostat }),
    loadDhcp(host, { signal }),
  ]);
  return {
    now: host.runner.now(),
    facts: host.facts,
    origin: host.origin,
    services,
    faults,
    modules,
    ...storage,
    dhcp,
  };
}

export function valueIn<T>(source: Source<T> | undefined): T | undefined {
  return source?.status === 'loaded' ? source.value : undefined;
}

/** One after the other, so that a suspended pool leaves only one process stuck. */
async function loadStorage(
  host: Host,
  { signal, iostat }: SnapshotOptions,
): Promise<Pick<Snapshot, 'pools' | 'iostat'>> {
  const pools = await loadPools(host, { signal });
  if (!iostat || !valueIn(pools)?.pools.length) return { pools };
  return { pools, iostat: await loadIostat(host, { signal }) };
}
