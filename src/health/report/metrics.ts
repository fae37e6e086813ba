/** Every metric, with its help text. All are gauges, and all have a `host` label. */
export const METRICS = {
  solops_check_status: 'The verdict: 0 OK, 1 warning, 2 critical, 3 unknown.',
  solops_check_timestamp_seconds: 'When the host was read.',
  solops_host_info: 'What the host is.',
  solops_source_up: 'Whether a source that should answer did.',
  solops_findings: 'Findings of each severity.',
  solops_finding: 'One for each finding. An accepted one has the severity note.',
  solops_services: 'Service instances in each state.',
  solops_service_state: 'One for each instance, labelled with its state.',
  solops_faults: 'Open fault cases of each severity.',
  solops_fault_info: 'One for each open fault case.',
  solops_fault_module_active: 'Whether a module of the fault manager is active.',
  solops_pool_state: 'One for each pool, labelled with its state.',
  solops_pool_healthy: 'Whether a pool is ONLINE with no failed device, error, resilver or spare in use.',
  solops_pool_size_bytes: 'The size of a pool.',
  solops_pool_allocated_bytes: 'The space in use in a pool.',
  solops_pool_free_bytes: 'The free space in a pool.',
  solops_pool_capacity_ratio: 'The share of a pool that is in use.',
  solops_pool_device_errors: 'The errors that zpool has counted on a device since it was last cleared.',
  solops_pool_scan_progress_ratio: 'The share of a running scrub or resilver that is done.',
  solops_pool_operations_per_second: 'I/O operations during one second of the check.',
  solops_pool_bytes_per_second: 'Bandwidth during one second of the check.',
  solops_dhcp_addresses: 'The addresses of a DHCP network in each state.',
  solops_dhcp_utilisation_ratio: "The share of a network's dynamic addresses that is leased.",
} as const;

export type MetricName = keyof typeof METRICS;
export type Labels = Record<string, string | null | undefined>;

/** A value that is not known gives no sample, never a zero. */
export type AddSample = (name: MetricName, labels: Labels, value: number | boolean | null | undefined) => void;
