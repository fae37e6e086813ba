import { inputName, readBytes } from '../../files/read-input.js';
import { requireLoaded } from '../../host/source.js';
import { platformOf, readBundleFile } from '../../services/bundle-file.js';
import { diffService, formatServiceDiff, isSame, type ServiceDiff } from '../../services/diff.js';
import { InputError } from '../../text/errors.js';
import type { GlobalOptions } from '../options.js';
import { print, printJson } from '../output.js';
import { withHost } from '../with-host.js';

interface Options extends GlobalOptions {
  exitCode?: boolean;
  includeRoot?: string[];
}

export function diff(paths: string[], options: Options): Promise<void> {
  const inputs = paths.map((path) => ({ path: inputName(path), source: readBytes(path) }));
  return withHost(options, async (host) => {
    const diffs: (ServiceDiff & { path: string })[] = [];
    for (const input of inputs) {
      const { bundle, path } = readBundleFile(input, platformOf(host), options.includeRoot);
      if (bundle.type === 'profile')
        throw new InputError('this is a profile; only a manifest can be compared', { file: path });
      if (bundle.services.length === 0) throw new InputError('it defines no service', { file: path });
      for (const service of bundle.services) diffs.push({ path, ...requireLoaded(await diffService(host, service)) });
    }
    if (options.json) printJson({ services: diffs });
    else print(diffs.map((one) => formatServiceDiff(one, one.path)).join('\n'));
    if (options.exitCode && !diffs.every(isSame)) process.exitCode = 1;
  });
}
