import { MEGABYTE } from '../../text/format.js';

/** Far above real use: shipped manifests stay under 100 kB and ten levels. */
export const LIMITS = {
  /** One file, and also a manifest together with all that it includes. */
  bytes: 8 * MEGABYTE,
  /** Elements, comments and entity references, with those of included files. */
  nodes: 200_000,
  attributesPerElement: 100,
  depth: 100,
  /** Characters that a file's entities may expand to, all references together. */
  entityCharacters: MEGABYTE,
  entityDepth: 20,
  includes: 1000,
  includeDepth: 20,
  /** Characters in a `name` attribute. svccfg itself stops at 119. */
  nameLength: 2000,
  /** Values checked in one manifest: each instance is checked with all that it inherits, against every pattern. */
  checks: 3_000_000,
} as const;
