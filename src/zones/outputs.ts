import { defineKind } from '../paste/output-kind.js';
import { parseZoneadmList, ZONE_STATES } from './parse/zoneadm-list.js';

export const ZONEADM_LIST = defineKind({
  name: 'zoneadm-list',
  command: 'zoneadm list -p',
  typed: /^zoneadm(?: \S+)* list(?: \S+)* -[a-z]*p/,
  signs: [new RegExp(`^(?:\\d+|-):[\\w.-]+:(?:${ZONE_STATES.join('|')}):/`)],
  parse: parseZoneadmList,
  records: ({ zones }) => zones,
});
