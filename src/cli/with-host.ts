import type { Host } from '../host/host.js';
import { type HostTarget, type OpenHostOptions, openHost } from '../open-host.js';
import { UsageError } from '../text/errors.js';
import { type GlobalOptions, isDemo } from './options.js';

/** The host that the options name, or undefined when they name none. */
export function chosenTarget(options: GlobalOptions): HostTarget | undefined {
  const destinations = options.host ?? [];
  if (destinations.length > 1) {
    throw new UsageError('give --host only once', {
      help: 'Only `solops check` and the dashboard take several hosts.',
    });
  }
  const targets = destinations.map((destination): HostTarget => ({ kind: 'ssh', destination }));
  if (options.replay !== undefined) targets.push({ kind: 'replay', folder: options.replay });
  if (isDemo(options)) targets.push({ kind: 'demo', demoHost: options.demoHost });
  if (options.local) targets.push({ kind: 'local' });
  if (targets.length > 1) throw new UsageError('give only one of --host, --replay, --demo and --local');
  return targets[0];
}

/** How to open one host from the command line. For several hosts, turn `mayPrompt` off. */
export function hostOptions(options: GlobalOptions): OpenHostOptions {
  return {
    // A dry run is read-only too, so that a mistake in a planner cannot change anything.
    readOnly: Boolean(options.readOnly || options.dryRun),
    elevate: options.elevate,
    sshConfig: options.sshConfig,
    zone: options.zone,
    // ssh asks on the terminal itself, so standard input may be a pipe.
    mayPrompt: Boolean(process.stderr.isTTY),
  };
}

/** Opens the chosen host, this machine by default, for as long as the work takes. */
export async function withHost<T>(options: GlobalOptions, work: (host: Host) => Promise<T>): Promise<T> {
  const host = await openHost(chosenTarget(options) ?? { kind: 'local' }, hostOptions(options));
  try {
    return await work(host);
  } finally {
    await host.runner.close();
  }
}
