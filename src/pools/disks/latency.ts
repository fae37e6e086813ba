import type { Pool } from '../model.js';
import type { Vdev } from '../parse/status-table.js';
import { isResilvering, isUp } from '../redundancy.js';
import { flattenVdevs } from '../vdevs.js';
import { diskOfVdev, isWholeDisk } from './names.js';
import type { DeviceLoad, LoadSample } from './parse/iostat-extended.js';

export interface Outlier {
  code: 'slow' | 'hung';
  /** Reads on from the disk's name. */
  message: string;
}

const TIMES_SLOWER = 4;
// Below this a disk holds nobody up, however fast its neighbours are.
const SLOW_MS = 20;
const SAMPLES_TO_BE_SLOW = 3;
const SAMPLES_TO_BE_HUNG = 2;

/** The disks that are hung, or far slower than the others of their vdev. Averages since boot do not count. */
export function findOutliers(samples: readonly LoadSample[], pools: readonly Pool[]): Map<string, Outlier> {
  const histories = historiesOf(samples);
  const outliers = new Map(peerGroups(pools).flatMap((group) => slowDisks(group, histories)));
  for (const [name, history] of histories) {
    const latest = [...history.values()].slice(-SAMPLES_TO_BE_HUNG);
    if (!isWholeDisk(name) || !latest.every(isStalled)) continue;
    outliers.set(name, { code: 'hung', message: 'is hung: it is busy with requests and completes none' });
  }
  return outliers;
}

/** Whether more samples could show an outlier. It needs no pool, so it can run while zpool is still being read. */
export function hasSuspect(samples: readonly LoadSample[]): boolean {
  const disks = samples.flatMap(({ sinceBoot, devices }) => (sinceBoot ? [] : devices.filter(isDiskRow)));
  const working = disks.filter(hasIo);
  const fastestMs = working.reduce((least, { serviceMs }) => Math.min(least, serviceMs), Number.POSITIVE_INFINITY);
  return disks.some(isStalled) || working.some(({ serviceMs }) => isFarAbove(serviceMs, fastestMs));
}

export function isDiskRow({ name }: DeviceLoad): boolean {
  return isWholeDisk(name);
}

/** A service time is known only once a request ends, so a hung disk shows 0 ms. */
function isStalled(load: DeviceLoad): boolean {
  return !hasIo(load) && load.active > 0 && load.busyPercent >= 99;
}

function hasIo({ readOps, writeOps }: DeviceLoad): boolean {
  return readOps + writeOps > 0;
}

function isFarAbove(milliseconds: number, usual: number): boolean {
  return milliseconds >= SLOW_MS && milliseconds >= usual * TIMES_SLOWER;
}

type Histories = Map<string, Map<LoadSample, DeviceLoad>>;

function historiesOf(samples: readonly LoadSample[]): Histories {
  const histories: Histories = new Map();
  for (const sample of samples.filter(({ sinceBoot }) => !sinceBoot)) {
    for (const load of sample.devices) {
      histories.set(load.name, (histories.get(load.name) ?? new Map()).set(sample, load));
    }
  }
  return histories;
}

/** The working disks of each top-level vdev. One that is being resilvered does other work than the rest. */
function peerGroups(pools: readonly Pool[]): string[][] {
  const isPeer = (vdev: Vdev) => !vdev.vdevs && isUp(vdev) && !isResilvering(vdev);
  const membersOf = (top: Vdev) => flattenVdevs<Vdev>(top).map(({ vdev }) => vdev);
  return pools.flatMap(({ vdevs }) => vdevs.map((top) => membersOf(top).filter(isPeer).map(diskOfVdev)));
}

function slowDisks(group: string[], histories: Histories): [string, Outlier][] {
  return group.flatMap((name): [string, Outlier][] => {
    const compared = [...(histories.get(name) ?? [])].flatMap(([sample, own]) => {
      const peers = group.flatMap((other) => (other !== name && histories.get(other)?.get(sample)) || []).filter(hasIo);
      if (!hasIo(own) || peers.length === 0) return [];
      return { own: own.serviceMs, usual: median(peers.map(({ serviceMs }) => serviceMs)) };
    });
    const slow = compared.filter(({ own, usual }) => isFarAbove(own, usual));
    if (slow.length < SAMPLES_TO_BE_SLOW || slow.length * 2 <= compared.length) return [];
    const [own, usual] = (['own', 'usual'] as const).map((key) => median(slow.map((one) => one[key])).toFixed(1));
    return [
      [name, { code: 'slow', message: `is slow: ${own} ms a request, against ${usual} ms in the rest of its vdev` }],
    ];
  });
}

function median(values: number[]): number {
  const sorted = values.toSorted((left, right) => left - right);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? 0) + (sorted[Math.ceil(middle)] ?? 0)) / 2;
}
