import { defineKind } from '../paste/output-kind.js';
import { parseZpoolIostat } from './parse/iostat.js';
import { parseZpoolList } from './parse/list.js';
import { parseZpoolStatus } from './parse/status.js';
import { POOL_STATES } from './states.js';

const STATE = `(?:${POOL_STATES.join('|')})`;
const NO_POOLS = /^no pools available$/;

export const ZPOOL_STATUS = defineKind({
  name: 'zpool-status',
  command: 'zpool status',
  typed: /^zpool status\b/,
  signs: [/^pool: \S+$/, /^all pools are healthy$/, /^pool '.*' is healthy$/, NO_POOLS],
  fragments: [
    new RegExp(`^state: ${STATE}$`),
    new RegExp(`^\\S+\\s+${STATE}\\s+\\d`),
    /^errors: (?:\d|Permanent|List of)/,
    /^cannot open '.*': (?:no such pool|pool )/,
  ],
  parse: parseZpoolStatus,
  records: ({ pools }) => pools,
  mayBeEmpty: true,
});

export const ZPOOL_LIST = defineKind({
  name: 'zpool-list',
  command: 'zpool list',
  typed: /^zpool list\b/,
  signs: [/^NAME\s+(?:[A-Z]+\s+)*HEALTH\b/, new RegExp(`^\\S+\\s+(?:[\\d-]\\S*\\s+){3,}${STATE}\\b`), NO_POOLS],
  hints: [/^NAME\s+(?:SIZE|CAP|ALLOC|FREE)\b/, new RegExp(`^\\S*[^:\\s]\\s+${STATE}$`)],
  parse: parseZpoolList,
  records: ({ pools }) => pools,
  mayBeEmpty: true,
});

export const ZPOOL_IOSTAT = defineKind({
  name: 'zpool-iostat',
  command: 'zpool iostat',
  typed: /^zpool iostat\b/,
  signs: [/^capacity\s+operations\s+bandwidth/, /^pool\s+(?:alloc\s+free|used\s+avail)\s+read/, NO_POOLS],
  hints: [/^[A-Za-z][\w.:-]*(?:\s+(?:\d[\d.,]*(?:[BKMGTPE]|[num]?s)?|-)){6,}$/],
  parse: parseZpoolIostat,
  records: ({ samples }) => samples,
});
