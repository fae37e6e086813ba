import type { Command } from '../host/runner.js';

export const ZONE_COMMANDS = {
  /** Every zone that is configured. It needs no privilege. */
  list: { argv: ['zoneadm', 'list', '-cp'] },
} satisfies Record<string, Command>;
