import { defineMetrics, tally } from '../sources/metrics.js';
import { caseKey, isRepaired, SEVERITIES } from './cases.js';
import type { FaultCase, FaultModules, FaultReport } from './model.js';

export const FAULT_METRICS = defineMetrics(
  {
    solops_faults: 'Open fault cases of each severity.',
    solops_fault_info: 'One for each open fault case.',
  },
  ({ cases }: FaultReport, add) => {
    const open = cases.filter((fault) => !isRepaired(fault));
    const severityOf = (fault: FaultCase) => fault.severity?.toLowerCase() ?? 'unstated';
    for (const [severity, count] of tally(open.map(severityOf), SEVERITIES)) add('solops_faults', { severity }, count);
    for (const fault of open) {
      const labels = {
        uuid: caseKey(fault),
        msg_id: fault.msgId,
        severity: severityOf(fault),
        class: fault.classes[0],
      };
      add('solops_fault_info', labels, 1);
    }
  },
);

export const MODULE_METRICS = defineMetrics(
  { solops_fault_module_active: 'Whether a module of the fault manager is active.' },
  ({ modules }: FaultModules, add) => {
    for (const { name, status } of modules) add('solops_fault_module_active', { module: name }, status === 'active');
  },
);
