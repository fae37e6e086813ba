import { type JudgedDisks, joinAndJudge } from '../../health/disks/problems.js';
import type { HostData } from './host-data.js';
import { memoLast } from './memo.js';

/** The disks as the feeds last gave them. The result keeps its identity until one of those changes. */
export function diskReader({ feeds }: HostData): () => JudgedDisks {
  const join = memoLast((..._values: unknown[]) =>
    joinAndJudge({
      pools: feeds.pools.value,
      driver: feeds.disks.value,
      bays: feeds.bays.value,
      latencies: feeds.latencies.value,
      reports: feeds.ereports.value,
      faults: feeds.faults.value,
    }),
  );
  const inputs = [feeds.pools, feeds.disks, feeds.bays, feeds.latencies, feeds.ereports, feeds.faults];
  return () => join(...inputs.map(({ value }) => value));
}
