import { planPoolClear } from '../../pools/plans/clear.js';
import { planDetach } from '../../pools/plans/detach.js';
import { type OfflineOptions, planOffline, planOnline } from '../../pools/plans/device.js';
import { type AttachRequest, prepareAttach, prepareReplace, type ReplaceRequest } from '../../pools/plans/replace.js';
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

type ForceOptions = GlobalOptions & { force?: boolean };

export function replace(request: ReplaceRequest, options: ForceOptions): Promise<void> {
  return change(options, (host) => prepareReplace(host, { ...request, force: options.force }));
}

export function attach(request: AttachRequest, options: ForceOptions): Promise<void> {
  return change(options, (host) => prepareAttach(host, { ...request, force: options.force }));
}

export function detach(name: string, device: string, options: ForceOptions): Promise<void> {
  return change(options, async (host) => planDetach(await requirePool(host, name), device, options));
}
