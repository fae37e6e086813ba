import type { Host } from '../host/host.js';
import { isNonGlobalZone } from '../host/platform.js';
import type { LoadOptions, Source, Unavailable } from '../host/source.js';
import type { HostContext } from './definition.js';

const IN_A_ZONE: Unavailable = { status: 'not-installed', message: 'hardware is not visible from a non-global zone' };

/** A loader that runs nothing in a zone, where it would cost time and show little. */
export function inGlobalZone<Value>(load: (host: Host, options: LoadOptions) => Promise<Source<Value>>) {
  return async (host: Host, options: LoadOptions) => (isNonGlobalZone(host.facts) ? IN_A_ZONE : load(host, options));
}

/** Any host may lack the program, and on another system one of the same name is not the same program. */
export function hasNoHardwareToRead({ status }: Unavailable, { facts }: HostContext): boolean {
  return status === 'not-installed' || facts.platform === 'other';
}
