import type { FaultLog } from '../../faults/logs.js';
import { chooseRepair } from '../../faults/plans/choose-repair.js';
import { prepareRepair, type RepairVerb } from '../../faults/plans/repair.js';
import { planRotate } from '../../faults/plans/rotate.js';
import { loadFaults } from '../../faults/queries.js';
import { change } from '../change.js';
import type { GlobalOptions } from '../options.js';

export function repair(
  verb: RepairVerb,
  target: string,
  uuid: string | undefined,
  options: GlobalOptions,
): Promise<void> {
  return change(options, async (host) => {
    const faults = await loadFaults(host);
    const cases = faults.status === 'loaded' ? faults.value.cases : undefined;
    return prepareRepair(host, chooseRepair(verb, faults, { target, uuid, origin: host.origin }), cases);
  });
}

export function rotate(log: FaultLog, options: GlobalOptions): Promise<void> {
  return change(options, (host) => planRotate(host, log));
}
