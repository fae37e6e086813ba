import { matchServices } from '../../../services/match.js';
import type { Service, Services } from '../../../services/model.js';
import { SolopsError } from '../../../text/errors.js';

/** The instances that svcs would take a typed word for. A pattern that is half typed matches none. */
export function servicesMeant(services: Services | undefined, word: string): Service[] {
  try {
    return services ? matchServices(services, word) : [];
  } catch (error) {
    if (error instanceof SolopsError) return [];
    throw error;
  }
}

/** Any other abbreviation is a part of the FMRI, which a plain search finds. */
export function isGlobOrWholeFmri(word: string): boolean {
  return /[*?[]|^svc:/.test(word);
}
