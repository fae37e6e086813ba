import type { Faults } from '../../faults/model.js';
import { HARDWARE_NOT_VISIBLE, loadFaults } from '../../faults/queries.js';
import type { Host } from '../../host/host.js';
import { requireLoaded } from '../../host/source.js';
import { note, noteWarnings } from '../output.js';

/** The open cases. Whatever keeps them from being the whole truth goes to stderr. */
export async function readFaults(host: Host): Promise<Faults> {
  const faults = requireLoaded(await loadFaults(host));
  noteWarnings('fmadm faulty', faults.warnings);
  if (!faults.hardwareVisible) note(`${HARDWARE_NOT_VISIBLE}.`);
  return faults;
}
