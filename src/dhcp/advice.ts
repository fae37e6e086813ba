import { solopsCommand } from '../host/origin.js';
import type { DhcpConfig } from './model.js';

/** The part of a configuration that a suggested command is written from. */
export type AdviceTarget = Pick<DhcpConfig, 'hostOrigin'>;

/** A `solops dhcp` command, in backquotes, for the host that the configuration was read from. */
export function suggest({ hostOrigin }: AdviceTarget, ...words: string[]): string {
  return `\`${solopsCommand(hostOrigin, 'dhcp', ...words)}\``;
}
