export const STARTD = 'svc:/system/svc/restarter:default';
export const INETD = 'svc:/network/inetd:default';

/** `svc:/a/b:c`, from that or from `svc:///a/b:c`, `svc://localhost/a/b:c`, `svc:a/b:c` or `a/b:c`. */
export function canonicalFmri(fmri: string): string {
  const isCanonical = fmri.startsWith('svc:/') && fmri[5] !== '/';
  if (isCanonical || isFileFmri(fmri) || fmri.startsWith('lrc:')) return fmri;
  return `svc:/${fmri.replace(/^(?:svc:)?(?:\/\/[^/]*)?\/?/, '')}`;
}

export function isFileFmri(fmri: string): boolean {
  return fmri.startsWith('file:');
}

export function isInstanceFmri(fmri: string): boolean {
  return /^svc:[^:]+:./.test(fmri);
}

/** A map key. Saved output can hold the same FMRI once for each zone. */
export function keyInZone(fmri: string, zone: string | null): string {
  return zone === null ? fmri : `${zone} ${fmri}`;
}

/** `svc:/a/b` from `svc:/a/b:c`. */
export function serviceFmriOf(fmri: string): string {
  const colon = fmri.indexOf(':', 'svc:'.length);
  return colon === -1 ? fmri : fmri.slice(0, colon);
}

/** `a/b` for the default instance, else `a/b:c`. */
export function shortName(fmri: string): string {
  return fmri.replace(/^svc:\//, '').replace(/:default$/, '');
}

export function pathOfFileFmri(fmri: string): string {
  return fmri.replace(/^file:(?:\/\/[^/]*)?/, '');
}
