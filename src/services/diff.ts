import type { Host } from '../host/host.js';
import type { Source } from '../host/source.js';
import type { ServiceDefinition as Definition } from '../manifest/model/bundle.js';
import { readBundle } from '../manifest/model/read-bundle.js';
import { definitionLines } from '../manifest/model/service-lines.js';
import { readXml } from '../manifest/xml/read.js';
import { InputError } from '../text/errors.js';
import { sortRows } from '../text/sort.js';
import { platformOf } from './bundle-file.js';
import { loadExport } from './inspect.js';

/** How a service in a manifest differs from the one installed, as one line for each group or property. */
export interface ServiceDiff {
  fmri: string;
  installed: boolean;
  /** Only on the host. */
  removed: string[];
  /** Only in the manifest. */
  added: string[];
}

const ENABLED = /^(:\S+) general\/enabled /;
const LINE_NAME = /^(?::\S+ )?\S+/;

export async function diffService(host: Host, wanted: Definition): Promise<Source<ServiceDiff>> {
  const exported = await loadExport(host, wanted.fmri);
  if (exported.status !== 'loaded') return exported;
  if (exported.value === null) return { ...exported, value: compareDefinitions(undefined, wanted) };
  try {
    const { root } = readXml(exported.value, { path: `svccfg export ${wanted.fmri}` });
    const installed = readBundle(root, { platform: platformOf(host) }).services.find(
      ({ name }) => name === wanted.name,
    );
    if (!installed) throw new InputError(`the export of ${wanted.fmri} does not define it`);
    return { ...exported, value: compareDefinitions(installed, wanted) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { status: 'failed', message: error.message };
  }
}

/** Whether an existing instance is enabled is left out: the administrator decides that, and an import leaves it be. */
export function compareDefinitions(installed: Definition | undefined, wanted: Definition): ServiceDiff {
  const before = new Set(installed && definitionLines(installed));
  const after = new Set(definitionLines(wanted));
  const isIn = (lines: Set<string>, line: string) => {
    const instance = ENABLED.exec(line)?.[1];
    return lines.has(instance ? `${instance} instance` : line);
  };
  return {
    fmri: wanted.fmri,
    installed: installed !== undefined,
    removed: [...before].filter((line) => !isIn(after, line)),
    added: [...after].filter((line) => !isIn(before, line)),
  };
}

export function isSame({ installed, removed, added }: ServiceDiff): boolean {
  return installed && removed.length === 0 && added.length === 0;
}

/** The old and the new line of a property are next to each other. */
export function formatServiceDiff(diff: ServiceDiff, path: string): string {
  if (isSame(diff)) return `${diff.fmri} is installed as ${path} defines it.`;
  const lines = [...diff.removed.map((line) => `- ${line}`), ...diff.added.map((line) => `+ ${line}`)];
  const byName = sortRows(lines, [
    { value: (line) => Number(line[2] === ':') },
    { value: (line) => LINE_NAME.exec(line.slice(2))?.[0].replace(/ instance$/, '') },
  ]);
  return [`--- ${diff.fmri} (${diff.installed ? 'installed' : 'not installed'})`, `+++ ${path}`, ...byName].join('\n');
}
