import { parseFmadmFaulty } from '../../src/faults/parse/fmadm-faulty.js';
import type { Snapshot } from '../../src/health/snapshot.js';
import { buildPools } from '../../src/pools/model.js';
import { parseZpoolList } from '../../src/pools/parse/list.js';
import { parseZpoolStatus } from '../../src/pools/parse/status.js';
import { servicesFromOutput } from '../services/samples.js';
import { FACTS } from '../support/replay.js';

export const NOW = new Date('2026-03-14T03:12:40Z');

export function loaded<T>(value: T) {
  return { status: 'loaded', value, loadedAt: NOW } as const;
}

/** Synthetic `svcs -l` output, from `NAME STATE [NEEDED]`. */
export function servicesText(...rows: string[]) {
  const blocks = rows.map((row) => {
    const [name, state, needed] = row.split(' ');
    const dependency = needed ? `dependency   require_all/none svc:/${needed}:default (unknown)\n` : '';
    return `fmri         svc:/${name}:default\nenabled      ${state !== 'disabled'}\nstate        ${state}\nnext_state   none\nrestarter    svc:/system/svc/restarter:default\n${dependency}`;
  });
  return blocks.join('\n');
}

export function services(...rows: string[]) {
  return loaded(servicesFromOutput('svcs-l', servicesText(...rows)));
}

/** A synthetic three-way mirror named tank. */
export function statusText(state = 'ONLINE', disks = ['ONLINE 0 0 0', 'ONLINE 0 0 0', 'ONLINE 0 0 0']) {
  const rows = disks.map((disk, index) => `\t    c0t${index}d0  ${disk}\n`).join('');
  return `  pool: tank\n state: ${state}\nconfig:\n\n\tNAME  STATE  READ WRITE CKSUM\n\ttank  ${state} 0 0 0\n\t  mirror-0  ${state} 0 0 0\n${rows}\nerrors: No known data errors\n`;
}

export function listText(percent: number, state = 'ONLINE') {
  return `NAME  SIZE  ALLOC  FREE  CAP  HEALTH  ALTROOT\ntank  100G  ${percent}G  ${100 - percent}G  ${percent}%  ${state}  -\n`;
}

export function pools(status = statusText(), percent = 10) {
  return loaded(buildPools({ status: parseZpoolStatus(status), list: parseZpoolList(listText(percent)) }));
}

export const ONE_DISK_DOWN = statusText('DEGRADED', ['FAULTED 0 0 0', 'ONLINE 0 0 0', 'ONLINE 0 0 0']);
export const TWO_DISKS_DOWN = statusText('DEGRADED', ['FAULTED 0 0 0', 'FAULTED 0 0 0', 'ONLINE 0 0 0']);
export const UUID = '11111111-2222-3333-4444-555555555555';

export function faultText(severity: string, affects: string, description = 'It broke.') {
  return `TIME  EVENT-ID  MSG-ID  SEVERITY\nMar 14 02:41:07 ${UUID}  TEST-8000-01  ${severity}\n\nAffects : ${affects}\n    faulted but still in service\n\nDescription : ${description}\n\nAction : Mend it.\n`;
}

export function faults(text = '') {
  return loaded({ ...parseFmadmFaulty(text), hardwareVisible: true });
}

/** A host with nothing wrong, but for the changes. */
export function snapshot(changes: Partial<Snapshot> = {}): Snapshot {
  return {
    now: NOW,
    facts: FACTS,
    services: services('network/ssh online'),
    faults: faults(),
    modules: loaded({ modules: [], warnings: [] }),
    pools: pools(),
    dhcp: { status: 'not-installed', message: 'the Sun DHCP server is not installed' },
    ...changes,
  };
}
