import { writeFileAtomically } from '../../files/write-file.js';
import { requireLoaded } from '../../host/source.js';
import { loadExport } from '../../services/inspect.js';
import { resolveServiceFmri } from '../../services/match.js';
import { SolopsError } from '../../text/errors.js';
import type { GlobalOptions } from '../options.js';
import { note, print, printJson } from '../output.js';
import { withServices } from './with-services.js';

const LEFT_OUT =
  'svccfg export leaves out the values of every group that has read_authorization, so this is not a full backup';

export function exportService(name: string, options: GlobalOptions & { output?: string }): Promise<void> {
  return withServices(options, async (host, services) => {
    const fmri = resolveServiceFmri(services, name);
    const manifest = requireLoaded(await loadExport(host, fmri));
    if (manifest === null) throw new SolopsError(`svccfg has no definition of ${fmri}`, { code: 'not-found' });
    if (manifest.includes('read_authorization')) note(`solops: warning: ${LEFT_OUT}`);
    if (options.output !== undefined) writeFileAtomically(options.output, manifest);
    else if (options.json) printJson({ fmri, manifest });
    // Spelling out control characters protects a terminal, but would alter a manifest on its way to a file.
    else if (process.stdout.isTTY) print(manifest.trimEnd());
    else process.stdout.write(manifest);
  });
}
