import { join } from 'node:path';
import { findProblems } from '../../src/health/findings.js';
import { snapshotsFromFiles } from '../../src/health/saved/snapshots.js';
import { verdictOf } from '../../src/health/verdict.js';
import { pntadmText } from '../dhcp/support/outputs.js';
import { CONFIG, FLAT, HISTORY, MESSAGE, OLD_TABLE, SUSPECTS } from '../faults/fixtures.js';
import { listText, ONE_DISK_DOWN, servicesText, statusText } from '../health/hosts.js';
import { STATUS } from '../pools/fixtures.js';
import { scratchFolder } from '../support/scratch.js';

// All synthetic.

export const EXPLAINED = `svc:/site/db:default (A database)
 State: maintenance since Sat Mar 14 02:41:07 2026
Reason: Start method failed repeatedly, last exited with status 1.
   See: /var/svc/log/site-db:default.log
Impact: This service is not running.
`;
const LIST_V = `${listText(10)}  mirror  100G  10G  90G  10%  ONLINE\n    c0t0d0  -  -  -  -  FAULTED\n    c0t1d0  -  -  -  -  ONLINE\n`;
const IOSTAT =
  'capacity  operations  bandwidth\npool  alloc  free  read  write  read  write\nfull  97G  3G  1  1  1K  1K\n';
const FULL_NETWORK = pntadmText([{ ip: '10.1.2.9', id: '01020304050607', lease: -1 }]);

/** Each with its command and its verdict. */
export const UNHEALTHY = [
  ['zpool status', ONE_DISK_DOWN, 'critical'],
  ['zpool status -v', STATUS, 'critical'],
  ['zpool status', statusText('ONLINE', ['ONLINE 0 0 7', 'ONLINE 0 0 0']), 'warning'],
  ['zpool list', listText(10, 'DEGRADED'), 'critical'],
  ['zpool list', listText(85), 'warning'],
  ['zpool list -v', LIST_V, 'critical'],
  ['zpool iostat', IOSTAT, 'critical'],
  ['svcs -xv', EXPLAINED, 'critical'],
  ['svcs -l db', servicesText('site/db maintenance'), 'critical'],
  ['svcs -a', 'STATE  STIME  FMRI\nmaintenance  2:41:07 svc:/site/db:default\n', 'critical'],
  ['svcs -H db', 'degraded  Mar_14 svc:/site/db:default\n', 'warning'],
  ['fmadm faulty', FLAT, 'critical'],
  ['fmadm faulty', SUSPECTS, 'critical'],
  ['fmadm faulty', OLD_TABLE, 'critical'],
  ['fmadm config', CONFIG, 'warning'],
  ['fmdump', HISTORY, 'warning'],
  ['fmdump -m', MESSAGE, 'critical'],
  ['pntadm -P 10.1.2.0', FULL_NETWORK, 'critical'],
];

export const HEALTHY = [
  ['zpool status', statusText()],
  ['zpool status -x', 'all pools are healthy\n'],
  ['zpool list', listText(10)],
  ['svcs ssh', 'STATE  STIME  FMRI\nonline  2:41:07 svc:/network/ssh:default\n'],
  ['svcs -l db', servicesText('site/db online')],
];

export function hostsIn(texts: (string | Buffer)[], options = {}) {
  const folder = scratchFolder(Object.fromEntries(texts.map((text, index) => [`${index}.txt`, text])));
  const paths = texts.map((_, index) => join(folder, `${index}.txt`));
  return snapshotsFromFiles(paths, options).map(({ name, snapshot }) => ({ name, findings: findProblems(snapshot) }));
}

export function findIn(texts: (string | Buffer)[], options = {}) {
  return hostsIn(texts, options).flatMap(({ findings }) => findings);
}

export function verdictOn(...texts: string[]) {
  return verdictOf(findIn(texts));
}
