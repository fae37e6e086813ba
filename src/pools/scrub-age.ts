import { formatDuration } from '../text/format.js';
import type { Pool } from './model.js';

/** How long ago the last scan ended. zpool prints the host's local time, which is read as UTC: it can be hours out. */
export function secondsSinceScan({ progress }: Pool, now: Date): number | undefined {
  const ended = Date.parse(`${progress?.endedAt} UTC`);
  return Number.isNaN(ended) ? undefined : Math.max(0, Math.floor((now.getTime() - ended) / 1000));
}

/** zpool shows only the last scan, so this is unknown after a resilver or a canceled scrub, and during any scan. */
export function scrubAgeSeconds(pool: Pool, now: Date): number | undefined {
  const isScrubbed = pool.progress?.kind === 'scrub' && pool.progress.state === 'finished';
  return isScrubbed ? secondsSinceScan(pool, now) : undefined;
}

export function isNeverScrubbed({ scan }: Pool): boolean {
  return scan === 'none requested';
}

/** `6d ago` or `never`. */
export function describeScrubAge(pool: Pool, now: Date): string | undefined {
  const seconds = scrubAgeSeconds(pool, now);
  if (seconds !== undefined) return `${formatDuration(seconds * 1000)} ago`;
  return isNeverScrubbed(pool) ? 'never' : undefined;
}
