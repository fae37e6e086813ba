import type { Platform } from '../../text/platform-names.js';
import type { Entity } from './bundle.js';
import { parseFmri } from './fmri.js';

export const PERIODIC_RESTARTER = 'svc:/system/svc/periodic-restarter:default';

export type Restarter = 'startd' | 'inetd' | 'periodic' | 'unknown';

const KNOWN = new Map<string, Restarter>([
  ['svc:/system/svc/restarter:default', 'startd'],
  ['svc:/network/inetd:default', 'inetd'],
  [PERIODIC_RESTARTER, 'periodic'],
]);

/** The restarter that this entity itself names, if it names one. */
export function declaredRestarter(entity: Entity, platform: Platform): Restarter | undefined {
  const property = entity.groups.get('general')?.properties.get('restarter');
  const text = property?.type === 'fmri' ? property.values[0] : undefined;
  if (text === undefined) return undefined;
  const fmri = parseFmri(text, platform);
  if (fmri?.scheme !== 'svc' || fmri.scope !== '' || fmri.group !== undefined) return 'unknown';
  return KNOWN.get(`svc:/${fmri.service}:${fmri.instance}`) ?? 'unknown';
}
