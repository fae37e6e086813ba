import { inputName, readBytes } from '../../files/read-input.js';
import { requireLoaded } from '../../host/source.js';
import type { LoadManifestsOptions } from '../../manifest/load.js';
import { formatDiagnostics } from '../../manifest/report/text.js';
import { isSpecFile } from '../../manifest/spec/other-formats.js';
import { type BundleInput, readBundleFile } from '../../services/bundle-file.js';
import { maskReport } from '../../services/bundle-secrets.js';
import { diffService, formatServiceDiff, isSame, type ServiceDiff } from '../../services/diff.js';
import { platformOf } from '../../services/platform-of.js';
import { InputError, SolopsError } from '../../text/errors.js';
import { specVariables } from '../import/spec-variables.js';
import type { GlobalOptions } from '../options.js';
import { note, print, printJson } from '../output.js';
import { withHost } from '../with-host.js';

interface Options extends GlobalOptions {
  exitCode?: boolean;
  includeRoot?: string[];
  set?: string[];
  reveal?: boolean;
}

export function diff(paths: string[], options: Options): Promise<void> {
  const inputs = paths.map((path) => ({ path: inputName(path), source: readBytes(path) }));
  const variables = specVariables(inputs, options.set);
  return withHost(options, async (host) => {
    const diffs: (ServiceDiff & { path: string })[] = [];
    for (const input of inputs) {
      const manifest = await asManifest(input, { platform: platformOf(host), variables });
      const { bundle, path } = readBundleFile(manifest, platformOf(host), options.includeRoot);
      if (bundle.type === 'profile')
        throw new InputError('this is a profile; only a manifest can be compared', { file: path });
      if (bundle.services.length === 0) throw new InputError('it defines no service', { file: path });
      for (const service of bundle.services)
        diffs.push({ path, ...requireLoaded(await diffService(host, service, options)) });
    }
    if (options.json) printJson({ services: diffs });
    else print(diffs.map((one) => formatServiceDiff(one, one.path)).join('\n'));
    if (options.exitCode && !diffs.every(isSame)) process.exitCode = 1;
  });
}

/** XML is compared as it is, so the validator is loaded only for a spec. */
async function asManifest(input: BundleInput, options: LoadManifestsOptions): Promise<BundleInput> {
  if (!isSpecFile(input.path, input.source)) return input;
  const { loadManifests } = await import('../../manifest/load.js');
  const [loaded] = await loadManifests([input], options);
  if (loaded?.report.valid && loaded.source !== undefined) return { ...input, source: loaded.source };
  if (loaded) note(formatDiagnostics(maskReport(loaded.report, input.source, loaded.source)));
  throw new SolopsError(`nothing was compared, because of the errors in ${input.path}`, { code: 'invalid-input' });
}
