import { dhcpdSource, dhcpSource } from '../dhcp/source.js';
import { errorReportSource } from '../faults/reports/source.js';
import { faultSource, historySource, moduleSource } from '../faults/source.js';
import { baySource, diskSource, latencySource } from '../pools/disks/source.js';
import { iostatSource, poolSource } from '../pools/source.js';
import { serviceSource } from '../services/source.js';
import { zoneSource } from '../zones/source.js';
import { judgedWithDisks } from './disks/findings.js';

/** Every source, in the order in which reports list them. CONTRIBUTING.md says how to add one. */
export const SOURCES = [
  serviceSource,
  zoneSource,
  judgedWithDisks(faultSource),
  moduleSource,
  judgedWithDisks(poolSource),
  judgedWithDisks(diskSource),
  judgedWithDisks(latencySource),
  judgedWithDisks(errorReportSource),
  dhcpSource,
  dhcpdSource,
  historySource,
  iostatSource,
  baySource,
] as const;
