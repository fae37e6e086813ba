import type { Host } from '../../host/host.js';
import type { Plan, ReadBack } from '../../host/plan.js';
import { succeeded } from '../../host/runner.js';
import type { FaultLog } from '../logs.js';
import { faultPlan } from './plan.js';

/** Has the fault manager set a log aside and start a new one. */
export function planRotate(host: Host, log: FaultLog): Plan {
  const rotated = `/var/fm/fmd/${log}.0-`;
  return faultPlan(host, {
    title: `Rotate the fault manager's ${log}`,
    args: ['rotate', log],
    consequences: [
      `The log becomes ${rotated}. If an earlier rotation left that file, it is overwritten and its records are lost.`,
      'Open cases stay open.',
    ],
    readBack: (current) => readBack(current, log, rotated),
    afterFailure: async (_host, { results }) =>
      results.some(({ stderr }) => stderr.includes('too busy')) ? ['The log is as it was. Try again in a moment.'] : [],
  });
}

/** fmadm returns only once fmd has renamed the log, so a file that we cannot see does not make it a failure. */
async function readBack(host: Host, log: FaultLog, rotated: string): Promise<ReadBack> {
  if (succeeded(await host.runner.run({ argv: ['ls', rotated] }))) {
    return {
      state: 'done',
      message: `Rotated ${log}. The old log is ${rotated}; archive it before the next rotation.`,
    };
  }
  return { state: 'done', message: `fmadm reports that ${log} is rotated.`, details: [`Could not see ${rotated}.`] };
}
