/** What `fmadm rotate` takes. Solaris 10 has only the first two. */
export const FAULT_LOGS = ['errlog', 'fltlog', 'infolog', 'infolog_hival'] as const;
export type FaultLog = (typeof FAULT_LOGS)[number];
