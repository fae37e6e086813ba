import { InputError } from '../text/errors.js';
import type { Platform } from '../text/platform-names.js';
import type { FileReport } from './diagnostic.js';
import { isSpecFile } from './spec/other-formats.js';
import type { Findings } from './validate/findings.js';
import { checkManifests, type ManifestInput, type ValidateOptions } from './validate/validate.js';
import { UNNAMED } from './xml/read.js';

export interface LoadManifestsOptions extends Omit<ValidateOptions, 'path'> {
  /** What `--set` gives, for each spec. */
  variables?: Record<string, string>;
}

export interface LoadedManifest {
  kind: 'xml' | 'spec';
  /** XML exactly as it was read, valid or not, or the XML of a spec. Absent for an unreadable file or a spec with errors. */
  source?: string | Uint8Array;
  /** For a spec, the lines and columns are those of the spec. */
  report: FileReport;
}

interface Prepared {
  /** What the validator is to check, if there is anything. */
  input?: ManifestInput & { platform?: Platform };
  conclude(findings: Findings | undefined): LoadedManifest | Promise<LoadedManifest>;
}

/**
 * Turns files that are XML or specs into manifest text, and validates them together. Without `platform`, a spec is
 * judged by its own. A fault in a file is in its report and is not thrown.
 */
export async function loadManifests(
  inputs: readonly ManifestInput[],
  options: LoadManifestsOptions = {},
): Promise<LoadedManifest[]> {
  const prepared: Prepared[] = [];
  for (const input of inputs) prepared.push(await prepare(input, options));
  const checkable = prepared.flatMap(({ input }) => input ?? []);
  const findings = await checkManifests(checkable, options);
  const findingsOf = new Map(checkable.map((input, index) => [input, findings[index]]));
  return Promise.all(prepared.map(({ input, conclude }) => conclude(input && findingsOf.get(input))));
}

async function prepare(input: ManifestInput, options: LoadManifestsOptions): Promise<Prepared> {
  const { path, name = path ?? UNNAMED } = input;
  let source: string | Uint8Array;
  try {
    source = typeof input.source === 'function' ? input.source() : input.source;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The validator turns this into the file's diagnostic.
    const fail = () => {
      throw error;
    };
    return preparedXml({ ...input, source: fail }, undefined);
  }
  if (!isSpecFile(name, source)) return preparedXml({ ...input, source }, source);
  // The YAML parser and the schema are slow to load, and XML needs neither.
  const { prepareSpec } = await import('./convert/prepare-spec.js');
  return prepareSpec({ name, path, source }, options);
}

function preparedXml(input: ManifestInput, source: LoadedManifest['source']): Prepared {
  return { input, conclude: (findings) => ({ kind: 'xml', source, report: (findings as Findings).toReport() }) };
}
