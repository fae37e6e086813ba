import type { Command } from '../host/runner.js';

/** All that the fault screens and checks read. Even reading needs privilege. */
export const FAULT_COMMANDS = {
  // `list` is newer, and illumos lacks it.
  faulty: { argv: ['fmadm', 'faulty'], privileged: true },
  config: { argv: ['fmadm', 'config'], privileged: true },
  history: { argv: ['fmdump'], privileged: true },
} satisfies Record<string, Command>;

export const FAULT_PROFILE = 'Fault Management';
export const FMD_SERVICE = 'svc:/system/fmd:default';
