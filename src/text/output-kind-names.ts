/** In the order in which they are tried. A file of its own, since every command line loads it. */
export const OUTPUT_KINDS = [
  'fmadm-faulty',
  'fmadm-config',
  'fmdump',
  'svcs-x',
  'svcs-l',
  'svcs',
  'zpool-status',
  'zpool-list',
  'zpool-iostat',
  'dhtadm',
  'pntadm-list',
  'pntadm',
] as const;

export type OutputKind = (typeof OUTPUT_KINDS)[number];
