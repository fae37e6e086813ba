import { describeZone, healthOf, type Zone } from '../../zones/model.js';

/** A zone's services in a few words. Counts alone would pass a zone that was only partly read for a healthy one. */
export function zoneSummary(zone: Zone): string {
  const [health, described] = [healthOf(zone), describeZone(zone)];
  if (described === '') return health;
  return health === 'unknown' ? `unknown: ${described}` : described;
}
