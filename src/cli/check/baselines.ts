import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { loadSnapshot, type Snapshot } from '../../health/snapshot.js';
import { type HostTarget, openHost } from '../../open-host.js';
import { RECORDING_INDEX } from '../../recording/recording.js';
import { UsageError } from '../../text/errors.js';

/** A snapshot for each target, or one for saved outputs. For several hosts the folder holds a recording named after each. */
export async function loadBaselines(folder: string, targets: HostTarget[], zone?: string): Promise<Snapshot[]> {
  const isOneRecording = existsSync(join(folder, RECORDING_INDEX));
  if (isOneRecording && targets.length > 1) {
    throw new UsageError(`${folder} is a recording of one host, and there are ${targets.length} to check`, {
      help: 'Record each with `solops record --host HOST DIR/HOST`, and give DIR.',
    });
  }
  const folderOf = (target: HostTarget) => {
    const own = target.kind === 'ssh' && !isOneRecording ? join(folder, target.destination) : folder;
    return targets.length > 1 || existsSync(own) ? own : folder;
  };
  const snapshots: Snapshot[] = [];
  for (const recording of targets.length > 0 ? targets.map(folderOf) : [folder]) {
    snapshots.push(await loadSnapshot(await openHost({ kind: 'replay', folder: recording }, { zone })));
  }
  return snapshots;
}
