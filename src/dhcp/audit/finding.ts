/** Every rule, with what it finds. The names are stable. */
export const DHCP_RULES = {
  'dhcp-unreadable': 'a table or the state of the daemon could not be read',
  'dhcp-not-understood': 'lines of output were not understood',
  'dhcp-daemon-down': 'the daemon is not running',
  'dhcp-pool-exhausted': 'a pool has no address left',
  'dhcp-pool-nearly-full': 'a pool is near exhaustion',
  'dhcp-missing-macro': 'addresses name a macro that does not exist',
  'dhcp-missing-network-macro': 'a network has no macro',
  'dhcp-missing-include': 'an Include names a macro that does not exist',
  'dhcp-include-loop': 'a macro includes itself',
  'dhcp-include-too-deep': 'Includes nest more than 20 deep',
  'dhcp-unknown-option': 'a macro sets an option that no symbol defines',
  'dhcp-repeated-router': 'a macro sets Router twice, and only the last counts',
  'dhcp-router-outside-subnet': 'clients are given a router that they cannot reach',
  'dhcp-router-in-pool': "a router's address can be leased to a client",
  'dhcp-duplicate-client-id': 'one client has several addresses in a network',
  'dhcp-address-outside-network': 'a record is outside its network, or is its network or broadcast address',
} as const;

export type DhcpRule = keyof typeof DHCP_RULES;

export interface DhcpFinding {
  rule: DhcpRule;
  severity: 'critical' | 'warning' | 'unknown';
  /** A network's address, a macro's name, a client id, or `server`. With the rule, it identifies the finding. */
  subject: string;
  message: string;
  help?: string;
  /** Where to look, for a screen to go there. */
  network?: string;
  macro?: string;
}

export interface DhcpThresholds {
  /** The leased share of a pool, from 0 to 100, at which it is a warning. */
  warningPercent: number;
  criticalPercent: number;
}

export const DEFAULT_DHCP_THRESHOLDS: DhcpThresholds = { warningPercent: 90, criticalPercent: 100 };
