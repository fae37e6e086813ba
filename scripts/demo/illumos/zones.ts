import { FACT_COMMANDS } from '../../../src/host/platform.js';
import { recordedArgv } from '../../../src/host/zone/zone-host.js';
import type { RecordedCommand } from '../../../src/recording/recording.js';
import { ZONE_COMMANDS } from '../../../src/zones/commands.js';
import { logFileOf } from '../../smf-simulator/repository.mjs';
import { logEvent } from '../../smf-simulator/startd.mjs';
import { svcadm } from '../../smf-simulator/svcadm.mjs';
import { answers } from '../services.js';
import { type BootedMachine, boot } from './services.js';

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

/** A dozen zones. In `shop` the catalogue has failed, and can be cleared. */
export function zoneCommands(release: string, version: string): RecordedCommand[] {
  const inZone = ({ name, services }: DemoZone) => {
    if (services === undefined) return [];
    const booted = boot(services);
    const commands = [
      { argv: FACT_COMMANDS.uname.argv, stdout: `SunOS ${name} 5.11 ${version} i86pc i386 i86pc\n` },
      { argv: FACT_COMMANDS.release.argv, stdout: `  ${release}\n` },
      ...(services === SHOP ? outage(booted) : answers(booted.machine, booted.logs)),
    ];
    return commands.map((command) => ({ ...command, argv: recordedArgv(name, command.argv) }));
  };
  const listing = ['0:global:running:/::ipkg:shared:0', ...ZONES.map(row)];
  return [{ argv: ZONE_COMMANDS.list.argv, stdout: `${listing.join('\n')}\n` }, ...ZONES.flatMap(inZone)];
}

function row({ name, brand, state = 'running' }: DemoZone, index: number): string {
  const number = index + 1;
  const uuid = state === 'configured' ? '' : `de300000-0000-4000-8000-${String(number).padStart(12, '0')}`;
  return [state === 'running' ? number : '-', name, state, `/zones/${name}`, uuid, brand, 'excl', number].join(':');
}

function outage({ machine, logs }: BootedMachine): RecordedCommand[] {
  for (const instance of machine.repository.instances) {
    if (instance.fmri === CATALOGUE) {
      Object.assign(instance, { state: 'maintenance', since: FAILED_AT });
      machine.log(logFileOf(instance) ?? '', FAILURE_LOG);
    } else if (instance.fmri === 'svc:/site/nginx:default') {
      Object.assign(instance, { state: 'offline', since: FAILED_AT });
      logEvent({ ...machine, now: FAILED_AT }, instance, 'Stopping because dependency activity requires stop.');
    }
  }
  const before = answers(machine, logs);
  svcadm(machine, ['clear', CATALOGUE]);
  const changed = answers(machine, logs).filter((answer, index) => answer.stdout !== before[index]?.stdout);
  return [
    ...before,
    { argv: ['svcadm', 'clear', CATALOGUE], change: 'clear-catalogue' },
    ...changed.map((answer) => ({ ...answer, after: ['clear-catalogue'] })),
  ];
}
