import { decodeText } from '../../text/decode.js';
import { InputError } from '../../text/errors.js';
import { MEGABYTE } from '../../text/format.js';
import type { Platform } from '../../text/platform-names.js';
import type { FileReport } from '../diagnostic.js';
import { writeSpec } from '../generate/render.js';
import { MAX_FILE_BYTES } from '../spec/limits.js';
import { asDiagnostic, type LocatedDiagnostic, SpecError, specProblem } from '../spec/problem.js';
import type { Findings } from '../validate/findings.js';
import { locateInInput, parseSpecInput } from './spec-input.js';

interface SpecFile {
  name: string;
  path: string | undefined;
  source: string | Uint8Array;
}

/** Writes the XML of a spec for the validator, and says how to report its findings at the lines of the spec. */
export async function prepareSpec(
  { name, path, source }: SpecFile,
  options: { platform?: Platform; variables?: Record<string, string> },
) {
  try {
    const input = await parseSpecInput(textOf(source, name), name, options.variables);
    const { platform, preview, conclude } = writeSpec(input.spec, options.platform);
    return {
      input: preview ? { name, path, source: preview, platform } : undefined,
      conclude: async (findings: Findings | undefined) => {
        const { xml, diagnostics } = conclude(findings?.sorted() ?? []);
        const report = reportOf(name, await locateInInput(input, diagnostics));
        // Of the validator's own report, only the counts of silenced and omitted findings are kept.
        return { kind: 'spec' as const, source: xml, report: { ...findings?.toReport(), ...report, platform } };
      },
    };
  } catch (error) {
    const report = reportOf(name, problemsOf(error));
    return { conclude: () => ({ kind: 'spec' as const, report }) };
  }
}

function textOf(source: string | Uint8Array, file: string): string {
  if (source.length > MAX_FILE_BYTES) {
    throw new InputError(`it is larger than the limit of ${MAX_FILE_BYTES / MEGABYTE} MB`, { file });
  }
  return typeof source === 'string' ? source : decodeText(source, { file });
}

function problemsOf(error: unknown): LocatedDiagnostic[] {
  if (error instanceof SpecError) return error.diagnostics;
  if (!(error instanceof InputError)) throw error;
  const { reason, help, file, line, column } = error;
  return [{ ...specProblem([], reason, help), file, line, column }];
}

function reportOf(path: string, problems: readonly LocatedDiagnostic[]): FileReport {
  const diagnostics = problems.map((problem) => {
    const { file = path, line } = problem;
    const diagnostic = asDiagnostic(problem);
    if (file === path) return diagnostic;
    // A place with no line is a flag such as `--set port`, which is no file for a report to point at.
    return line === undefined ? { ...diagnostic, message: `${file}: ${diagnostic.message}` } : { ...diagnostic, file };
  });
  // A key of `each_instance` has the same fault in each instance.
  const distinct = new Map(diagnostics.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic]));
  return { path, valid: problems.every(({ severity }) => severity !== 'error'), diagnostics: [...distinct.values()] };
}
