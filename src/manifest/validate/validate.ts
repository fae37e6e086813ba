import type { Platform } from '../../text/platform-names.js';
import { type ReadXmlOptions, readExpandedXml, UNNAMED } from '../xml/read.js';
import { XmlError } from '../xml/xml-error.js';
import type { FileReport } from './diagnostic.js';

export type { Diagnostic, FileReport } from './diagnostic.js';

export interface ValidateOptions extends ReadXmlOptions {
  platform?: Platform;
}

/** Checks that a manifest is well-formed XML. */
export async function validateManifest(
  source: string | Uint8Array,
  options: ValidateOptions = {},
): Promise<FileReport> {
  const path = options.path ?? UNNAMED;
  try {
    readExpandedXml(source, options);
    return { path, valid: true, diagnostics: [] };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const { rule, line = 1, column = 1, reason: message, help = '' } = error;
    return { path, valid: false, diagnostics: [{ severity: 'error', rule, line, column, message, help }] };
  }
}
