import { dhcpSource } from '../dhcp/source.js';
import { faultSource, historySource, moduleSource } from '../faults/source.js';
import { iostatSource, poolSource } from '../pools/source.js';
import { serviceSource } from '../services/source.js';

/** Every source, in the order in which reports list them. CONTRIBUTING.md says how to add one. */
export const SOURCES = [
  serviceSource,
  faultSource,
  moduleSource,
  poolSource,
  dhcpSource,
  historySource,
  iostatSource,
] as const;
