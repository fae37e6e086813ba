import type { Host } from '../../host/host.js';
import { requireLoaded } from '../../host/source.js';
import { followLog, loadLog } from '../../services/log.js';
import { resolveService } from '../../services/match.js';
import type { Service } from '../../services/model.js';
import { printableJson } from '../../text/printable.js';
import type { GlobalOptions } from '../options.js';
import { note, print, printJson } from '../output.js';
import { withServices } from './with-services.js';

interface Options extends GlobalOptions {
  lines: number;
  follow?: boolean;
}

export function log(name: string, options: Options): Promise<void> {
  return withServices(options, async (host, services) => {
    const service = resolveService(services, name);
    if (options.follow) return follow(host, service, options);
    const lines = requireLoaded(await loadLog(host, service, { lines: options.lines }));
    if (options.json) printJson({ fmri: service.fmri, logFile: service.logFile, lines });
    else if (lines.length > 0) print(lines.join('\n'));
  });
}

/** Under `--json` each batch of lines is one line of JSON. */
async function follow(host: Host, service: Service, options: Options): Promise<void> {
  let hasStarted = false;
  for await (const update of followLog(host, service, { lines: options.lines })) {
    if (hasStarted && update.status !== 'loaded') {
      note(`solops: warning: ${update.message}; still trying`);
      continue;
    }
    hasStarted = true;
    const { lines, skipped } = requireLoaded(update);
    if (skipped) note('solops: warning: the log was rotated or grew quickly, so lines may be missing');
    if (options.json) print(printableJson({ fmri: service.fmri, logFile: service.logFile, lines }));
    else if (lines.length > 0) print(lines.join('\n'));
  }
}
