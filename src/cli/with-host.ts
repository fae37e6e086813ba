import type { Host } from '../host/host.js';
import { type HostTarget, openHost } from '../host/open-host.js';
import { UsageError } from '../text/errors.js';
import type { GlobalOptions } from './options.js';

/** The host that the options name, or undefined when they name none. */
export function chosenTarget(options: GlobalOptions): HostTarget | undefined {
  const targets: HostTarget[] = [];
  if (options.replay !== undefined) targets.push({ kind: 'replay', folder: options.replay });
  if (options.demo) targets.push({ kind: 'demo' });
  if (options.local) targets.push({ kind: 'local' });
  if (targets.length > 1) throw new UsageError('give only one of --host, --replay, --demo and --local');
  return targets[0];
}

/** Opens the chosen host, this machine by default, for as long as the work takes. */
export async function withHost<T>(options: GlobalOptions, work: (host: Host) => Promise<T>): Promise<T> {
  // A dry run is read-only too, so that a mistake in a planner cannot change anything.
  const readOnly = Boolean(options.readOnly || options.dryRun);
  const host = await openHost(chosenTarget(options) ?? { kind: 'local' }, { readOnly, elevate: options.elevate });
  try {
    return await work(host);
  } finally {
    await host.runner.close();
  }
}
