import type { Command } from '../../src/host/runner.js';
import type { RecordedCommand } from '../../src/recording/recording.js';
import { exportCommand, logTailCommand, propertiesCommand, SERVICE_COMMANDS } from '../../src/services/commands.js';
import { svccfgExport, svcprop } from '../smf-simulator/configuration.mjs';
import {
  type Dependency,
  type Instance,
  logFileOf,
  type Machine,
  newInstance,
  newRepository,
  serviceOf,
} from '../smf-simulator/repository.mjs';
import { logEvent, settle } from '../smf-simulator/startd.mjs';
import { svcadm } from '../smf-simulator/svcadm.mjs';
import { date, svcs } from '../smf-simulator/svcs.mjs';
import { DEMO_CAPTURED_AT } from './host.js';
import { configurationAnswers, METRICS, METRICS_DETAILS, setPort } from './service-properties.js';
import { SERVICE_TABLE } from './service-table.js';

export const BOOTED_AT = Date.parse('2026-02-02T06:14:09Z');
const CRASHED_AT = Date.parse('2026-03-14T02:58:31Z');
const POSTGRES = 'svc:/site/postgres:default';
const HELD_UP = ['svc:/site/api:default', 'svc:/site/web:default', 'svc:/site/worker:default'];
const LEGACY = ['lrc:/etc/rc2_d/S47pppd', 'lrc:/etc/rc2_d/S89PRESERVE'];
const GROUPINGS: Record<string, string> = { '?': 'optional_all', '+': 'require_any', '!': 'exclude_all' };

const SITE_DETAILS: Record<string, Partial<Instance>> = {
  [POSTGRES]: {
    start: '/opt/pgsql/bin/pg_ctl -D /tank/pgdata -w start',
    properties: [
      ['config/data', 'astring', '/tank/pgdata'],
      ['config/port', 'count', '5432'],
    ],
  },
  'svc:/site/api:default': { start: '/opt/orders/bin/api --daemon', properties: [['config/port', 'count', '8080']] },
  [METRICS]: METRICS_DETAILS,
  'svc:/site/web:default': { start: '/opt/nginx/sbin/nginx -c /opt/orders/etc/nginx.conf' },
  'svc:/site/worker:default': { start: '/opt/orders/bin/worker start', properties: [['config/threads', 'count', '8']] },
};

const CRASH_LOG = `2026-03-14 02:58:24 UTC LOG:  checkpoint starting: time
[ Mar 14 02:58:29 Stopping because process received fatal signal from outside the service. ]
[ Mar 14 02:58:29 Executing stop method (:kill). ]
[ Mar 14 02:58:30 Executing start method ("/opt/pgsql/bin/pg_ctl -D /tank/pgdata -w start"). ]
2026-03-14 02:58:30 UTC FATAL:  lock file "postmaster.pid" already exists
2026-03-14 02:58:30 UTC HINT:  Is another postmaster (PID 1694) running in data directory "/tank/pgdata"?
pg_ctl: could not start server: stale lock file /tank/pgdata/postmaster.pid
[ Mar 14 02:58:31 Method "start" exited with status 95. ]`;

/** The outage, and what the host says once the exporter's port has been set, or postgres cleared. */
export function serviceCommands(): RecordedCommand[] {
  const logs = new Map<string, string>();
  const machine = boot((path, line) => logs.set(path, `${logs.get(path) ?? ''}${line}\n`));
  crash(machine);
  machine.now = DEMO_CAPTURED_AT.getTime();
  const before = answers(machine, logs);
  let latest = before;
  const changedBy = (change: string) => {
    const earlier = latest;
    latest = answers(machine, logs);
    const changed = latest.filter((answer, index) => answer.stdout !== earlier[index]?.stdout);
    return changed.map((answer) => ({ ...answer, after: [change] }));
  };
  // The two changes alter different answers, so they can be played in either order.
  const portChange = [...setPort(machine), ...changedBy('set-port')];
  const clear = ['clear', POSTGRES];
  svcadm(machine, clear);
  return [
    ...before,
    ...portChange,
    { argv: ['svcadm', ...clear], change: 'clear-postgres' },
    ...changedBy('clear-postgres'),
  ];
}

function boot(log: Machine['log']): Machine {
  const instances = SERVICE_TABLE.trim().split('\n').map(readRow);
  const legacy = LEGACY.map((fmri) => newInstance({ fmri, state: 'legacy_run' }, BOOTED_AT));
  const files = [...SERVICE_TABLE.matchAll(/file:([^\s~]+)/g)].map((match) => match[1] ?? '');
  const machine = { repository: newRepository('solaris11', [...legacy, ...instances], files), now: BOOTED_AT, log };
  for (const instance of instances) logEvent(machine, instance, instance.enabled ? 'Enabled.' : 'Disabled.');
  settle(machine);
  for (const [index, instance] of machine.repository.instances.entries()) instance.since += index * 400;
  return machine;
}

function crash(machine: Machine): void {
  machine.now = CRASHED_AT;
  for (const instance of machine.repository.instances) {
    if (instance.fmri === POSTGRES) {
      Object.assign(instance, { state: 'maintenance', since: CRASHED_AT });
      machine.log(logFileOf(instance) ?? '', CRASH_LOG);
    } else if (HELD_UP.includes(instance.fmri)) {
      Object.assign(instance, { state: 'offline', since: CRASHED_AT });
      logEvent(machine, instance, 'Stopping because dependency activity requires stop.');
      logEvent(machine, instance, 'Executing stop method (:kill).');
    }
  }
}

export function readRow(row: string): Instance {
  const [first = '', name, processes = '', dependencies = ''] = row.split('|').map((cell) => cell.trim());
  const path = first.replace(/^[-@]+/, '');
  const fmri = `svc:/${path}${path.includes(':') ? '' : ':default'}`;
  const seed = {
    fmri,
    name,
    state: first.startsWith('-') ? 'disabled' : 'offline',
    processes: processes.split(',').filter(Boolean),
    dependencies: dependencies.split(' ').filter(Boolean).map(readDependency),
    manifest: `/lib/svc/manifest/${serviceOf(fmri).slice('svc:/'.length)}.xml`,
    ...(first.includes('@') && { restarter: 'svc:/network/inetd:default' }),
  };
  return newInstance({ ...seed, ...SITE_DETAILS[fmri] }, BOOTED_AT);
}

function readDependency(word: string): Dependency {
  const [names = '', restartOn = 'none'] = word.replace(/^[?+!]/, '').split('~');
  const toFmri = (name: string) => (name.startsWith('file:') ? name.replace(':', '://localhost') : `svc:/${name}`);
  return { grouping: GROUPINGS[word.charAt(0)] ?? 'require_all', restartOn, targets: names.split(',').map(toFmri) };
}

export function answers(machine: Machine, logs: Map<string, string>): RecordedCommand[] {
  const fmris = machine.repository.instances.map(({ fmri }) => fmri).filter((fmri) => fmri.startsWith('svc:'));
  const ask = (program: typeof svcs, { argv }: Command) => ({ argv, ...program(machine, argv.slice(1)) });
  return [
    ...Object.values(SERVICE_COMMANDS).map((command) => ask(command === SERVICE_COMMANDS.clock ? date : svcs, command)),
    ...[...logs].map(([path, stdout]) => ({ argv: logTailCommand(path).argv, stdout })),
    ...fmris.map((fmri) => ask(svcprop, propertiesCommand(fmri))),
    ...configurationAnswers(machine),
    ...[...new Set(fmris.map(serviceOf))].map((fmri) => ({
      argv: exportCommand(fmri).argv,
      ...svccfgExport(machine, fmri),
    })),
  ];
}
