import { readBytes } from '../../../files/read-input.js';
import { manifestToSpec } from '../../../manifest/convert/from-manifest.js';
import { filesOfUnit, unitFileFor } from '../../../manifest/convert/systemd/files.js';
import { unitToSpec } from '../../../manifest/convert/systemd/from-unit.js';
import { noteLines } from '../../../manifest/convert/systemd/notes.js';
import { formatDiagnostics } from '../../../manifest/report/text.js';
import { looksLikeUnit, looksLikeXml } from '../../../manifest/spec/other-formats.js';
import { parseSpec } from '../../../manifest/spec/read.js';
import type { Spec } from '../../../manifest/spec/types.js';
import { decodeText } from '../../../text/decode.js';
import { SolopsError } from '../../../text/errors.js';

export interface OpenedFile {
  spec: Spec;
  xmlPath?: string;
  /** Where a spec came from, and its text, so that saving it keeps its comments. */
  specFile?: { path: string; text: string };
  /** What could not be carried over. */
  notes?: string[];
}

/** A spec, a manifest or a systemd unit, as a spec. */
export async function openFile(path: string): Promise<OpenedFile> {
  const bytes = readBytes(unitFileFor(path));
  if (looksLikeXml(decodeText(bytes, { file: path, lenient: true }))) {
    const { spec, report } = await manifestToSpec(bytes, { path });
    if (!spec)
      throw new SolopsError(formatDiagnostics(report), { help: '`solops validate --fix` corrects some faults.' });
    return { spec, xmlPath: path };
  }
  const text = decodeText(bytes, { file: path });
  if (!looksLikeUnit(text)) return { spec: parseSpec(text, { file: path }).spec, specFile: { path, text } };
  const { spec, notes } = unitToSpec(text, path, filesOfUnit(path));
  return { spec, notes: noteLines(notes) };
}
