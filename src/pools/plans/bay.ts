import type { Host } from '../../host/host.js';
import { changeStep, type Plan, type ReadBack } from '../../host/plan.js';
import { requireLoaded } from '../../host/source.js';
import { SolopsError } from '../../text/errors.js';
import { counted } from '../../text/format.js';
import { diskOfVdev } from '../disks/names.js';
import { loadDiskErrors } from '../disks/queries.js';
import { disksOf } from '../find.js';
import type { Pools } from '../model.js';
import { loadPools } from '../queries.js';
import { isUp } from '../redundancy.js';
import { type AttachmentPoint, loadAttachmentPoints } from '../replace/attachment-points.js';
import { onlyIf } from './plan.js';

/** Readies a disk to be pulled. It refuses one that any pool is still using. */
export function planUnconfigure(pools: Pools, point: AttachmentPoint): Plan {
  const objection = (now: Pools) => {
    const user = now.pools.find((pool) =>
      disksOf(pool).some(({ vdev }) => isUp(vdev) && diskOfVdev(vdev) === point.disk),
    );
    return user && `the pool ${user.name} is still using ${point.disk}`;
  };
  const reason = objection(pools);
  if (reason) throw new SolopsError(reason, { help: 'Take it offline there first.' });
  const waitFor = onlyIf(async (host) => objection(requireLoaded(await loadPools(host))));
  return {
    title: `Unconfigure ${point.disk} at ${point.id}`,
    // Without -y, cfgadm asks a question of its own.
    steps: [{ ...changeStep(['cfgadm', '-y', '-c', 'unconfigure', point.id]), waitFor }],
    consequences: ['The host lets go of the disk, so that it can be pulled.'],
    readBack: (host) => readPoint(host, point, false),
  };
}

export function planConfigure(point: AttachmentPoint): Plan {
  return {
    title: `Configure the disk at ${point.id}`,
    steps: [changeStep(['cfgadm', '-y', '-c', 'configure', point.id])],
    consequences: ['The host takes up the disk that is there now. Nothing is written to it.'],
    readBack: (host) => readPoint(host, point, true),
    afterFailure: async () => ['A port that has failed must be connected first, with `cfgadm -f -c connect`.'],
  };
}

export function planFindDisks(): Plan {
  return {
    title: 'Look for new disks',
    steps: [changeStep(['devfsadm'])],
    consequences: ['Names are made under /dev for devices that have none. No disk is written to.'],
    async readBack(host) {
      const { disks } = requireLoaded(await loadDiskErrors(host));
      return { state: 'done', message: `The drivers now list ${counted(disks.length, 'device')}.` };
    },
  };
}

async function readPoint(host: Host, { id }: AttachmentPoint, isWanted: boolean): Promise<ReadBack> {
  const now = requireLoaded(await loadAttachmentPoints(host)).find((point) => point.id === id);
  const isConfigured = now?.isConfigured ?? false;
  const message = `${id} is ${isConfigured ? `configured, as ${now?.disk}` : 'not configured'}.`;
  return { state: isConfigured === isWanted ? 'done' : 'failed', message };
}
