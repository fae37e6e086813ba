import { solopsCommand } from '../host/origin.js';
import { SolopsError } from '../text/errors.js';
import type { DhcpConfig } from './model.js';

/** The part of a configuration that a suggested command is written from. */
export type AdviceTarget = Pick<DhcpConfig, 'hostOrigin'>;

/** A `solops dhcp` command, in backquotes, for the host that the configuration was read from. */
export function suggest({ hostOrigin }: AdviceTarget, ...words: string[]): string {
  return `\`${solopsCommand(hostOrigin, 'dhcp', ...words)}\``;
}

/** The error for a Sun-only command on a host that has dhcpd. */
export function sunOnly(target: AdviceTarget): SolopsError {
  return new SolopsError('this command is only for the Sun DHCP server, and this server is ISC dhcpd', {
    help:
      'For dhcpd there are status, networks, addresses, audit, reserve, release and restart. ' +
      `For anything else, edit its configuration, and then run ${suggest(target, 'restart')}.`,
  });
}
