import { defineMetrics } from '../../sources/metrics.js';
import { isDiskRow } from './latency.js';
import { isOptical } from './names.js';
import type { IostatErrors } from './parse/iostat-errors.js';
import type { IostatExtended } from './parse/iostat-extended.js';

const KINDS = {
  soft: 'softErrors',
  hard: 'hardErrors',
  transport: 'transportErrors',
  media: 'mediaErrors',
  predictive_failure: 'predictiveFailures',
  not_ready: 'deviceNotReady',
  no_device: 'noDevice',
  recoverable: 'recoverable',
  illegal_request: 'illegalRequests',
} as const;

export const DISK_METRICS = defineMetrics(
  {
    solops_disk_errors: "The errors that a disk's driver has counted since boot.",
    solops_disk_size_bytes: 'The size of a disk.',
  },
  ({ disks }: IostatErrors, add) => {
    for (const counts of disks.filter((disk) => !isOptical(disk))) {
      const disk = counts.name;
      add('solops_disk_size_bytes', { disk }, counts.sizeBytes);
      for (const [kind, key] of Object.entries(KINDS)) add('solops_disk_errors', { disk, kind }, counts[key]);
    }
  },
);

export const LATENCY_METRICS = defineMetrics(
  {
    solops_disk_service_seconds: 'The average time that a disk took over a request, during one second of the check.',
    solops_disk_busy_ratio: 'The share of one second of the check for which a disk was busy.',
  },
  ({ samples }: IostatExtended, add) => {
    const devices = samples.findLast(({ sinceBoot }) => !sinceBoot)?.devices ?? [];
    for (const { name: disk, serviceMs, busyPercent, readOps, writeOps } of devices.filter(isDiskRow)) {
      if (readOps + writeOps > 0) add('solops_disk_service_seconds', { disk }, Number((serviceMs / 1000).toFixed(6)));
      add('solops_disk_busy_ratio', { disk }, busyPercent / 100);
    }
  },
);
