import { type ReportGroup, withoutTimes } from '../../faults/reports/groups.js';
import { withIsoTimes } from '../times/with-times.js';

/** A group of error reports as JSON has it: its first and last time, and none of those between. */
export function groupJson<Group extends ReportGroup>(group: Group, hostClock: number | undefined) {
  return withoutTimes(withIsoTimes(group, ['firstTime', 'lastTime'], hostClock));
}
