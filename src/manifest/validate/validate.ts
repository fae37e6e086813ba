import { InputError } from '../../text/errors.js';
import type { Platform } from '../../text/platform-names.js';
import type { FileReport } from '../diagnostic.js';
import { type DtdSource, givenDtd, platformDtd } from '../grammar/dtd.js';
import { loadLibxml2 } from '../grammar/libxml2.js';
import { DependencyGraph } from '../lint/cycles.js';
import { type ReadXmlOptions, UNNAMED } from '../xml/read.js';
import { SourceFile } from '../xml/source-file.js';
import { XmlError } from '../xml/xml-error.js';
import { checkManifest, type ValidationRun } from './check-manifest.js';
import { Findings } from './findings.js';

export type { Diagnostic, FileReport } from '../diagnostic.js';

export interface ValidateOptions extends ReadXmlOptions {
  /** illumos by default. */
  platform?: Platform;
  /** A host's own DTD, to use instead of ours. */
  dtd?: DtdSource;
  /** Rules to silence. */
  ignore?: readonly string[];
}

export interface ManifestInput {
  /** Where its includes are looked for. Without it, only `includeRoots` are read. */
  path?: string;
  /** What to call it in the report; the path by default. */
  name?: string;
  /** A function is called when the file's turn comes. An InputError from it becomes the file's diagnostic. */
  source: string | Uint8Array | (() => string | Uint8Array);
}

/** The verdict of `svccfg validate` and `svccfg import`, or of `svccfg apply` for a profile, with warnings. */
export async function validateManifest(
  source: string | Uint8Array,
  options: ValidateOptions = {},
): Promise<FileReport> {
  const [findings] = await checkManifests([{ source, path: options.path }], options);
  return (findings as Findings).toReport();
}

/** The same for several files, which also finds the dependency cycles that run through more than one. */
export async function validateManifests(
  inputs: readonly ManifestInput[],
  options: Omit<ValidateOptions, 'path'> = {},
): Promise<FileReport[]> {
  return (await checkManifests(inputs, options)).map((findings) => findings.toReport());
}

/** The findings for each input, with the details that a report leaves out. An input may have its own platform. */
export async function checkManifests(
  inputs: readonly (ManifestInput & { platform?: Platform })[],
  options: ValidateOptions,
): Promise<Findings[]> {
  const { ignore, includeRoots } = options;
  const libxml2 = await loadLibxml2();
  const given = options.dtd && givenDtd(libxml2, options.dtd);
  const graph = new DependencyGraph();
  const findings: Findings[] = [];
  for (const input of inputs) {
    const platform = input.platform ?? options.platform ?? 'illumos';
    const dtd = given ?? platformDtd(libxml2, platform);
    findings.push(await check(input, { libxml2, dtd, platform, ignore, includeRoots, graph }));
  }
  graph.reportCycles();
  return findings;
}

async function check({ path, name = path ?? UNNAMED, source }: ManifestInput, run: ValidationRun): Promise<Findings> {
  const findings = new Findings(name, run.ignore);
  try {
    await checkManifest({ source: typeof source === 'function' ? source() : source, name, path }, run, findings);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { rule, place } =
      error instanceof XmlError
        ? error
        : ({ rule: 'unreadable', place: { file: new SourceFile(name, ''), offset: 0 } } as const);
    findings.report(
      rule,
      place,
      error.reason,
      error.help ??
        (rule === 'unreadable' ? 'Check the path and its permissions.' : 'The rest of the file was not checked.'),
    );
  }
  return findings;
}
