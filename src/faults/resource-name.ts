/** A resource as an administrator knows it. An FMRI of any other scheme is its own best name. */
export function resourceName(fmri: string): string {
  if (fmri.startsWith('svc:/')) return fmri.replace(/^svc:\/\/[^/]*\//, 'svc:/');
  const pool = poolOfResource(fmri);
  if (pool === undefined) return fmri;
  const guid = /\/vdev=([^/]+)/.exec(fmri)?.[1];
  const device = /\/vdev_name=(.+)$/.exec(fmri)?.[1];
  // A device id says no more to a reader than the GUID does, and is longer.
  if (device && !/^id\d+,/.test(device)) return `device ${device} of pool ${pool}`;
  return guid ? `vdev ${guid} of pool ${pool}` : `pool ${pool}`;
}

/** For a pool that is not imported, fmd may give only a GUID. */
export function poolOfResource(fmri: string): string | undefined {
  if (!fmri.startsWith('zfs://')) return undefined;
  return (/\/pool_name=([^/]+)/.exec(fmri) ?? /\/pool=([^/]+)/.exec(fmri))?.[1];
}
