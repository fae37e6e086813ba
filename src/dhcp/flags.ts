/** In the order of their bits: 1, 2, 4 and 8. */
export const ADDRESS_FLAGS = ['PERMANENT', 'MANUAL', 'UNUSABLE', 'BOOTP'] as const;
export type AddressFlag = (typeof ADDRESS_FLAGS)[number];

/** What pntadm(1M) calls a record with no flag set. */
export const NO_FLAGS = 'DYNAMIC';
export const FLAGS_SYNTAX = `${NO_FLAGS}, or any of ${ADDRESS_FLAGS.join('+')}`;

export function formatFlags(flags: readonly AddressFlag[]): string {
  return flags.join('+') || NO_FLAGS;
}
