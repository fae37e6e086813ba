import type { Host } from '../host/host.js';
import type { CommandResult } from '../host/runner.js';
import type { LoadOptions } from '../host/source.js';
import { query, type Source } from '../host/source.js';
import { exportCommand, propertiesCommand, SERVICE_COMMANDS } from './commands.js';
import { parseSvcprop, type ServiceProperties } from './parse/svcprop.js';
import { parseSvcs, type ServiceProcess } from './parse/svcs.js';

/** The properties that the instance runs with. They can hold secrets. */
export function loadProperties(host: Host, fmri: string, options?: LoadOptions): Promise<Source<ServiceProperties>> {
  return query(host, propertiesCommand(fmri), parseSvcprop, options);
}

export function loadProcesses(host: Host, fmri: string, options?: LoadOptions): Promise<Source<ServiceProcess[]>> {
  const processesIn = (text: string) => parseSvcs(text).services.find((row) => row.fmri === fmri)?.processes ?? [];
  return query(host, SERVICE_COMMANDS.processes, processesIn, options);
}

/** The definition of the instance's whole service as a manifest, or null if there is no such service. */
export function loadExport(
  host: Host,
  fmri: string,
  { withProtected, ...options }: LoadOptions & { withProtected?: boolean } = {},
): Promise<Source<string | null>> {
  const read = (xml: string, { exitCode }: CommandResult) => (exitCode === 0 ? importable(xml) : null);
  return query(host, exportCommand(fmri, { withProtected }), read, {
    ...options,
    accept: ({ exitCode, stderr }) => exitCode === 0 || stderr.includes("doesn't match any"),
  });
}

/** svccfg exports a fault event under the name of its group, which its own import refuses. */
function importable(exported: string): string {
  return exported.replace(/(<event value='[^']*),fmnotify'/g, "$1'");
}
