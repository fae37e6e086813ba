import { inputName, readBytes } from '../../files/read-input.js';
import { formatDiagnostics } from '../../manifest/report/text.js';
import { prepareImport } from '../../services/plans/import/plan.js';
import { SolopsError } from '../../text/errors.js';
import { carryOut } from '../change.js';
import type { GlobalOptions } from '../options.js';
import { note, printJson } from '../output.js';
import { withHost } from '../with-host.js';
import { specVariables } from './spec-variables.js';

interface Options extends GlobalOptions {
  enable?: boolean;
  includeRoot?: string[];
  set?: string[];
  reveal?: boolean;
}

export function importFiles(paths: string[], options: Options): Promise<void> {
  const inputs = [...new Set(paths)].map((path) => ({ path: inputName(path), source: readBytes(path) }));
  const variables = specVariables(inputs, options.set);
  return withHost(options, async (host) => {
    const { reports, plan } = await prepareImport(host, inputs, {
      enable: options.enable,
      includeRoots: options.includeRoot,
      variables,
      reveal: options.reveal,
    });
    if (!plan && options.json) printJson({ files: reports });
    else
      for (const report of reports.filter(({ diagnostics }) => diagnostics.length > 0)) note(formatDiagnostics(report));
    if (!plan) {
      const invalid = reports.filter(({ valid }) => !valid).map(({ path }) => path);
      throw new SolopsError(`nothing was imported, because of the errors in ${invalid.join(', ')}`, {
        code: 'invalid-input',
      });
    }
    await carryOut(host, plan, options);
  });
}
