/** The names are stable. docs/dhcp.md says what each rule finds. */
export type DhcpRule =
  | 'dhcp-unreadable'
  | 'dhcp-not-understood'
  | 'dhcp-daemon-down'
  | 'dhcp-pool-exhausted'
  | 'dhcp-pool-nearly-full'
  | 'dhcp-missing-macro'
  | 'dhcp-missing-network-macro'
  | 'dhcp-missing-include'
  | 'dhcp-include-loop'
  | 'dhcp-include-too-deep'
  | 'dhcp-unknown-option'
  | 'dhcp-repeated-router'
  | 'dhcp-router-outside-subnet'
  | 'dhcp-router-in-pool'
  | 'dhcp-duplicate-client-id'
  | 'dhcp-address-outside-network'
  | 'dhcp-duplicate-address'
  | 'dhcp-reservation-in-range'
  | 'dhcp-failover-not-normal';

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
