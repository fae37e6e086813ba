import { defineMetrics } from '../sources/metrics.js';
import type { Pools } from './model.js';
import type { IostatSample } from './parse/iostat-samples.js';
import { scrubAgeSeconds } from './scrub-age.js';
import { flattenVdevs } from './vdevs.js';

export const POOL_METRICS = defineMetrics(
  {
    solops_pool_state: 'One for each pool, labelled with its state.',
    solops_pool_healthy: 'Whether a pool is ONLINE with no failed device, error, resilver or spare in use.',
    solops_pool_size_bytes: 'The size of a pool.',
    solops_pool_allocated_bytes: 'The space in use in a pool.',
    solops_pool_free_bytes: 'The free space in a pool.',
    solops_pool_capacity_ratio: 'The share of a pool that is in use.',
    solops_pool_device_errors: 'The errors that zpool has counted on a device since it was last cleared.',
    solops_pool_scan_progress_ratio: 'The share of a running scrub or resilver that is done.',
    solops_pool_scrub_age_seconds: 'The time since the last scrub finished, if that was the last scan.',
  },
  ({ pools }: Pools, add, now) => {
    for (const status of pools) {
      const { name: pool, state, assessment, capacityPercent, progress } = status;
      add('solops_pool_state', { pool, state }, 1);
      add('solops_pool_healthy', { pool }, assessment.verdict === 'healthy');
      add('solops_pool_size_bytes', { pool }, status.sizeBytes);
      add('solops_pool_allocated_bytes', { pool }, status.allocBytes);
      add('solops_pool_free_bytes', { pool }, status.freeBytes);
      add('solops_pool_capacity_ratio', { pool }, ratio(capacityPercent));
      add('solops_pool_scrub_age_seconds', { pool }, scrubAgeSeconds(status, now));
      if (progress?.state === 'running') {
        add('solops_pool_scan_progress_ratio', { pool, kind: progress.kind }, ratio(progress.percentDone));
      }
      for (const { vdev } of flattenVdevs(status).filter((placed) => !placed.vdev.vdevs?.length)) {
        const counts = { read: vdev.readErrors, write: vdev.writeErrors, checksum: vdev.checksumErrors };
        for (const [kind, count] of Object.entries(counts)) {
          add('solops_pool_device_errors', { pool, device: vdev.name, kind }, count);
        }
      }
    }
  },
);

export const IOSTAT_METRICS = defineMetrics(
  {
    solops_pool_operations_per_second: 'I/O operations during one second of the check.',
    solops_pool_bytes_per_second: 'Bandwidth during one second of the check.',
  },
  ({ pools }: IostatSample, add) => {
    for (const { name: pool, readOps, writeOps, readBytes, writeBytes } of pools) {
      add('solops_pool_operations_per_second', { pool, direction: 'read' }, readOps);
      add('solops_pool_operations_per_second', { pool, direction: 'write' }, writeOps);
      add('solops_pool_bytes_per_second', { pool, direction: 'read' }, readBytes);
      add('solops_pool_bytes_per_second', { pool, direction: 'write' }, writeBytes);
    }
  },
);

function ratio(percent: number | null | undefined): number | undefined {
  return percent === null || percent === undefined ? undefined : Number((percent / 100).toFixed(6));
}
