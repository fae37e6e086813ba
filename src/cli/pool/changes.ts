import { planPoolClear } from '../../pools/plans/clear.js';
import { type OfflineOptions, planOffline, planOnline } from '../../pools/plans/device.js';
import { planScrub, planStopScrub } from '../../pools/plans/scrub.js';
import { requirePool } from '../../pools/queries.js';
import { change } from '../change.js';
import type { GlobalOptions } from '../options.js';

export function scrub(name: string, options: GlobalOptions & { stop?: boolean }): Promise<void> {
  const plan = options.stop ? planStopScrub : planScrub;
  return change(options, async (host) => plan(await requirePool(host, name)));
}

export function clear(name: string, device: string | undefined, options: GlobalOptions): Promise<void> {
  return change(options, async (host) => planPoolClear(await requirePool(host, name), device));
}

export function online(name: string, device: string, options: GlobalOptions): Promise<void> {
  return change(options, async (host) => planOnline(await requirePool(host, name), device));
}

export function offline(name: string, device: string, options: GlobalOptions & OfflineOptions): Promise<void> {
  return change(options, async (host) => planOffline(await requirePool(host, name), device, options));
}
