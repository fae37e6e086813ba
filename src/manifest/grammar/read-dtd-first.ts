import type { Platform } from '../../text/platform-names.js';
import { platformDtd } from './dtd.js';
import { loadLibxml2 } from './libxml2.js';

/**
 * Reads the DTD that a command is about to need, before the command loads the rest of its code. Reading it leaves work
 * on other threads, which then runs beside that loading and does not hold up the exit.
 */
export async function readDtdFirst(platform: Platform = 'illumos'): Promise<void> {
  try {
    platformDtd(await loadLibxml2(), platform);
  } catch {
    // Validating will fail in the same way, and say why.
  }
}
