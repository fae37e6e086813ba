import { InputError } from '../../text/errors.js';
import type { Platform } from '../../text/platform-names.js';
import { type DtdSource, givenDtd, platformDtd } from '../grammar/dtd.js';
import { loadLibxml2 } from '../grammar/libxml2.js';
import { DependencyGraph } from '../lint/cycles.js';
import { type ReadXmlOptions, UNNAMED } from '../xml/read.js';
import { SourceFile } from '../xml/source-file.js';
import { XmlError } from '../xml/xml-error.js';
import { checkManifest, type Session } from './check-manifest.js';
import type { FileReport } from './diagnostic.js';
import { Findings } from './findings.js';

export type { Diagnostic, FileReport } from './diagnostic.js';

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
  const session = await openSession(options);
  const findings = check({ source, path: options.path }, session);
  session.graph.reportCycles();
  return findings.toReport();
}

/** The same for several files, which also finds the dependency cycles that run through more than one. */
export async function validateManifests(
  inputs: readonly ManifestInput[],
  options: Omit<ValidateOptions, 'path'> = {},
): Promise<FileReport[]> {
  const session = await openSession(options);
  const findings = inputs.map((input) => check(input, session));
  session.graph.reportCycles();
  return findings.map((each) => each.toReport());
}

async function openSession({ platform = 'illumos', dtd, ignore, includeRoots }: ValidateOptions): Promise<Session> {
  const libxml2 = await loadLibxml2();
  const chosen = dtd ? givenDtd(libxml2, dtd) : platformDtd(libxml2, platform);
  return { libxml2, dtd: chosen, platform, ignore, includeRoots, graph: new DependencyGraph() };
}

function check({ path, name = path ?? UNNAMED, source }: ManifestInput, session: Session): Findings {
  const findings = new Findings(name, session.ignore);
  try {
    checkManifest({ source: typeof source === 'function' ? source() : source, name, path }, session, findings);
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
