import type { HostFacts } from '../../../host/platform.js';
import { type DemoMachine, newMachine } from '../../machine.js';
import { bootServices, failService, readServiceTable } from '../boot.js';
import { BASE_SERVICES } from './services.js';

const NGINX = 'site/nginx | nginx web server | /opt/ooce/sbin/nginx,nginx,nginx | milestone/network';
const POSTGRES = 'site/postgres | PostgreSQL database | /opt/ooce/bin/postgres,postgres | milestone/network';
const SHOP = `site/catalogue | Catalogue API | /opt/shop/bin/catalogue | milestone/network system/filesystem/local
site/nginx | nginx web server | /opt/ooce/sbin/nginx,nginx,nginx | site/catalogue:default~error`;

interface DemoZone {
  name: string;
  brand: string;
  state?: string;
  /** Only a running zone with SMF has any. */
  services?: string;
}

const ZONES: DemoZone[] = [
  { name: 'www1', brand: 'sparse', services: NGINX },
  { name: 'www2', brand: 'sparse', services: NGINX },
  { name: 'shop', brand: 'lipkg', services: SHOP },
  { name: 'pg1', brand: 'lipkg', services: POSTGRES },
  { name: 'pg2', brand: 'lipkg', services: POSTGRES },
  { name: 'ns1', brand: 'sparse', services: 'site/nsd | NSD name server | /opt/ooce/sbin/nsd | milestone/network' },
  { name: 'mail', brand: 'sparse', services: 'site/postfix | Postfix | /opt/ooce/libexec/master | milestone/network' },
  {
    name: 'build',
    brand: 'pkgsrc',
    services: 'site/runner | Build runner | /opt/local/bin/runner | milestone/network',
  },
  { name: 'grafana', brand: 'lx' },
  { name: 'winsrv', brand: 'bhyve' },
  { name: 'template', brand: 'lipkg', state: 'installed' },
  { name: 'staging', brand: 'sparse', state: 'configured' },
];

const CATALOGUE = 'svc:/site/catalogue:default';
const FAILED_AT = Date.parse('2026-03-14T02:47:12Z');
const FAILURE_LOG = `[ Mar 14 02:47:11 Stopping because all processes in service exited. ]
[ Mar 14 02:47:11 Executing start method ("/lib/svc/method/catalogue start"). ]
catalogue: cannot write /var/shop/index.db: Disc quota exceeded
[ Mar 14 02:47:12 Method "start" exited with status 95. ]`;

/** A dozen zones. In `shop` the catalogue has failed. */
export function demoZones(facts: HostFacts): Pick<DemoMachine, 'zoneList' | 'zones'> {
  const boot = ({ name, brand, services }: DemoZone, index: number) => {
    if (services === undefined) return [];
    const zone = newMachine({ ...facts, hostname: name, zone: name });
    zone.zoneList = `${index + 1}:${name}:running:/::${brand}:excl:${index + 1}\n`;
    bootServices(zone, readServiceTable(BASE_SERVICES + services));
    const outage = { fmri: CATALOGUE, at: FAILED_AT, log: FAILURE_LOG, heldUp: ['svc:/site/nginx:default'] };
    if (services === SHOP) failService(zone, outage);
    return [zone];
  };
  const listing = ['0:global:running:/::ipkg:shared:0', ...ZONES.map(row)];
  return { zoneList: `${listing.join('\n')}\n`, zones: ZONES.flatMap(boot) };
}

function row({ name, brand, state = 'running' }: DemoZone, index: number): string {
  const number = index + 1;
  const uuid = state === 'configured' ? '' : `de300000-0000-4000-8000-${String(number).padStart(12, '0')}`;
  return [state === 'running' ? number : '-', name, state, `/zones/${name}`, uuid, brand, 'excl', number].join(':');
}
