import { SolopsError } from '../../text/errors.js';
import type { KeyPath, KeyPlace } from '../../text/yaml-tree.js';
import { type Diagnostic, EXCERPT_REACH } from '../diagnostic.js';

export interface SpecDiagnostic {
  severity: 'error' | 'warning';
  /** A rule of the validator, or `spec` for a fault in the spec's own shape. */
  rule: string;
  path: KeyPath;
  message: string;
  help?: string;
}

/** Finds where a key was written: in the spec, in a base that it extends, or in a flag. */
export type Locate = (path: KeyPath) => KeyPlace;
export type LocatedDiagnostic = SpecDiagnostic & KeyPlace;

/** A spec that does not fit the schema, with everything that is wrong with it. */
export class SpecError extends SolopsError {
  override name = 'SpecError';
  readonly diagnostics: LocatedDiagnostic[];

  constructor(diagnostics: LocatedDiagnostic[]) {
    super(diagnostics.map(headline).join('\n'), { help: diagnostics[0]?.help });
    this.diagnostics = diagnostics;
  }
}

export function specProblem(path: KeyPath, message: string, help?: string): SpecDiagnostic {
  return { severity: 'error', rule: 'spec', path, message, ...(help === undefined ? {} : { help }) };
}

export function located(diagnostics: readonly SpecDiagnostic[], locate: Locate): LocatedDiagnostic[] {
  return diagnostics
    .map((diagnostic) => ({ ...diagnostic, ...locate(diagnostic.path) }))
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}

/** In the form of the validator's reports. A problem of the whole file is put at its start. */
export function asDiagnostic(problem: LocatedDiagnostic): Diagnostic {
  const { severity, rule, message, help = '', line = 1, column = 1, sourceLine } = problem;
  const diagnostic = { severity, rule, line, column, message, help };
  if (sourceLine === undefined) return diagnostic;
  const start = Math.max(0, column - EXCERPT_REACH);
  const text = sourceLine.slice(start, column + EXCERPT_REACH).trimEnd();
  return { ...diagnostic, excerpt: { text, column: column - start } };
}

export function headline({ file, line, column, severity, message }: LocatedDiagnostic): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return `${place && `${place}: `}${severity}: ${message}`;
}
