import type { Host } from '../host/host.js';
import type { Platform } from '../text/platform-names.js';

/** Whose rules apply on a host. One that is neither Solaris nor illumos is taken for illumos. */
export function platformOf({ facts }: Host): Platform {
  return facts.platform === 'other' ? 'illumos' : facts.platform;
}
