import type { Host } from '../../host/host.js';
import { requireLoaded } from '../../host/source.js';
import type { Services } from '../../services/model.js';
import { loadServices } from '../../services/queries.js';
import type { GlobalOptions } from '../options.js';
import { note, noteWarnings } from '../output.js';
import { withHost } from '../with-host.js';

/** Opens the host and reads its services, saying on stderr what could not be read. */
export function withServices(
  options: GlobalOptions,
  work: (host: Host, services: Services) => unknown,
  load = loadServices,
): Promise<void> {
  return withHost(options, async (host) => {
    const services = requireLoaded(await load(host));
    noteWarnings('svcs', services.warnings);
    for (const gap of services.gaps) note(`solops: warning: some details are missing: ${gap.message}`);
    await work(host, services);
  });
}
