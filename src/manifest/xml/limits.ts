import { MEGABYTE } from '../../text/read-input.js';

/** Far above real use: shipped manifests stay under 100 kB and ten levels. */
export const LIMITS = {
  /** One file, and also a manifest together with all that it includes. */
  bytes: 8 * MEGABYTE,
  /** Elements, comments and entity references in one file. */
  nodes: 200_000,
  attributesPerElement: 100,
  depth: 100,
  /** Characters that a file's entities may expand to, all references together. */
  entityCharacters: MEGABYTE,
  entityDepth: 20,
  includes: 1000,
  includeDepth: 20,
  /** A service's groups, properties and values, times its instances. */
  inheritedValues: 2_000_000,
} as const;
