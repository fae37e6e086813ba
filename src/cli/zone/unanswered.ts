import type { Unavailable } from '../../host/source.js';
import { listSome } from '../../text/format.js';
import type { Zone } from '../../zones/model.js';
import { note } from '../output.js';

/** Says on stderr which zones did not answer, and each cause only once. Returns whether all did. */
export function noteUnanswered(zones: Pick<Zone, 'name' | 'services'>[]): boolean {
  const byCause = new Map<string, { failure: Unavailable; names: string[] }>();
  for (const { name, services } of zones) {
    if (!services || services.status === 'loaded') continue;
    const cause = services.status === 'not-permitted' ? services.status : services.message;
    byCause.set(cause, { failure: services, names: [...(byCause.get(cause)?.names ?? []), name] });
  }
  for (const { failure, names } of byCause.values()) {
    const which = `${names.length === 1 ? 'zone' : 'zones'} ${listSome(names, names.length, 20)}`;
    note(`solops: the services of ${which} are unknown: ${failure.message}`);
    if (failure.help) note(failure.help);
  }
  return byCause.size === 0;
}
