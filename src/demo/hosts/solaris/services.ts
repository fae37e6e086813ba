import type { DemoMachine } from '../../machine.js';
import { type Instance, newInstance } from '../../smf/repository.js';
import { BOOTED_AT, bootServices, defineOnService, failService, readServiceTable } from '../boot.js';
import { METRICS_DETAILS } from './service-properties.js';
import { SERVICE_TABLE } from './service-table.js';

const CRASHED_AT = Date.parse('2026-03-14T02:58:31Z');
const POSTGRES = 'svc:/site/postgres:default';
const HELD_UP = ['svc:/site/api:default', 'svc:/site/web:default', 'svc:/site/worker:default'];
const LEGACY = ['lrc:/etc/rc2_d/S47pppd', 'lrc:/etc/rc2_d/S89PRESERVE'];

const SITE_DETAILS: Record<string, Partial<Instance>> = {
  [POSTGRES]: {
    start: '/opt/pgsql/bin/pg_ctl -D /tank/pgdata -w start',
    serviceProperties: [
      ['config/data', 'astring', '/tank/pgdata'],
      ['config/port', 'count', '5432'],
    ],
  },
  'svc:/site/api:default': { start: '/opt/orders/bin/api --daemon', properties: [['config/port', 'count', '8080']] },
  'svc:/site/metrics:default': METRICS_DETAILS,
  'svc:/site/web:default': { start: '/opt/nginx/sbin/nginx -c /opt/orders/etc/nginx.conf' },
  'svc:/site/worker:default': {
    start: '/opt/orders/bin/worker start',
    serviceProperties: [['config/threads', 'count', '8']],
  },
};

const CRASH_LOG = `2026-03-14 02:58:24 UTC LOG:  checkpoint starting: time
[ Mar 14 02:58:29 Stopping because process received fatal signal from outside the service. ]
[ Mar 14 02:58:29 Executing stop method (:kill). ]
[ Mar 14 02:58:30 Executing start method ("/opt/pgsql/bin/pg_ctl -D /tank/pgdata -w start"). ]
2026-03-14 02:58:30 UTC FATAL:  lock file "postmaster.pid" already exists
2026-03-14 02:58:30 UTC HINT:  Is another postmaster (PID 1694) running in data directory "/tank/pgdata"?
pg_ctl: could not start server: stale lock file /tank/pgdata/postmaster.pid
[ Mar 14 02:58:31 Method "start" exited with status 95. ]`;

/** Boots the services, and then has postgres crash. */
export function startServices(machine: DemoMachine): void {
  const legacy = LEGACY.map((fmri) => newInstance({ fmri, state: 'legacy_run' }, BOOTED_AT));
  bootServices(machine, [...legacy, ...readServiceTable(SERVICE_TABLE, SITE_DETAILS)]);
  for (const [index, instance] of machine.repository.instances.entries()) instance.since += index * 400;
  for (const instance of machine.repository.instances) {
    if (instance.fmri.startsWith('svc:/site/')) defineOnService(machine, instance);
  }
  failService(machine, { fmri: POSTGRES, at: CRASHED_AT, log: CRASH_LOG, heldUp: HELD_UP });
}
