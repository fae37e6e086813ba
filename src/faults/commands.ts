import type { HostFacts } from '../host/platform.js';
import type { Command } from '../host/runner.js';

/** All that the fault screens and checks read. Even reading needs privilege. */
export const FAULT_COMMANDS = {
  // `list` is newer, and illumos lacks it.
  faulty: { argv: ['fmadm', 'faulty'], privileged: true },
  config: { argv: ['fmadm', 'config'], privileged: true },
  history: { argv: ['fmdump'], privileged: true },
} satisfies Record<string, Command>;

export const FMD_SERVICE = 'svc:/system/fmd:default';

/** The other platforms ship no profile that is known to cover fmadm. */
export function faultProfile({ platform }: HostFacts): string | undefined {
  return platform === 'solaris11' ? 'Fault Management' : undefined;
}
