/** Percentages, unless its key names a unit. A figure at or above one has that severity. */
export interface Threshold {
  warning: number;
  critical: number;
}

export interface Acceptance {
  /** A finding's id, in which `*` stands for any text. */
  id: string;
  reason?: string;
  /** The last day on which it applies, as YYYY-MM-DD in UTC. */
  until?: string;
}

export interface CheckConfig {
  thresholds: {
    poolCapacity: Threshold;
    dhcpUtilisation: Threshold;
    /** In days. Without it, no scrub is too old. */
    scrubAgeDays?: Threshold;
  };
  /** Named as svcs takes them. Every instance that matches must be online. */
  requiredServices: string[];
  accept: Acceptance[];
  /** Zones that must be running. */
  requiredZones?: string[];
  /** Zones that are neither entered nor judged. In a name, `*` stands for any text. */
  ignoredZones?: string[];
  /** Set by `--no-zones`. */
  skipsZones?: boolean;
}

export const DEFAULT_CONFIG: CheckConfig = {
  thresholds: {
    poolCapacity: { warning: 80, critical: 95 },
    dhcpUtilisation: { warning: 90, critical: 100 },
  },
  requiredServices: [],
  accept: [],
};
