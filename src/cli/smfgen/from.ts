import { inputName, readBytes } from '../../files/read-input.js';
import { manifestToSpec } from '../../manifest/convert/from-manifest.js';
import { jsonLocator, tritonInput } from '../../manifest/convert/spec-input.js';
import { filesOfUnit, unitFileFor } from '../../manifest/convert/systemd/files.js';
import { unitToSpec } from '../../manifest/convert/systemd/from-unit.js';
import { noteLines } from '../../manifest/convert/systemd/notes.js';
import { parseTritonJson } from '../../manifest/convert/triton/json.js';
import { renderSpec } from '../../manifest/generate/render.js';
import { formatDiagnostics } from '../../manifest/report/text.js';
import { MAX_FILE_BYTES } from '../../manifest/spec/limits.js';
import { looksLikeUnit, looksLikeXml } from '../../manifest/spec/other-formats.js';
import { located } from '../../manifest/spec/problem.js';
import { specToYaml } from '../../manifest/spec/to-yaml.js';
import type { Spec } from '../../manifest/spec/types.js';
import { decodeText } from '../../text/decode.js';
import { InputError } from '../../text/errors.js';
import { MEGABYTE } from '../../text/format.js';
import type { Platform } from '../../text/platform-names.js';
import { printable } from '../../text/printable.js';
import { note } from '../output.js';
import { withoutPaste } from './pasted.js';
import { noteDiagnostics } from './report.js';

/** The YAML spec of a file, or nothing once the reasons have been reported. */
export async function specTextOf(path: string, platform: Platform | undefined): Promise<string | undefined> {
  const file = inputName(path);
  const bytes = withoutPaste(readBytes(unitFileFor(path)), file);
  // XML declares its own encoding, so the strict decoding below is not for it.
  if (path.endsWith('.xml') || looksLikeXml(decodeText(bytes, { file, lenient: true }))) {
    return fromManifest(bytes, path, platform);
  }
  if (bytes.length > MAX_FILE_BYTES) {
    throw new InputError(`it is larger than the limit of ${MAX_FILE_BYTES / MEGABYTE} MB`, { file });
  }
  const text = decodeText(bytes, { file });
  if (path.endsWith('.service') || looksLikeUnit(text)) return fromUnit(text, path, platform);
  const config = parseTritonJson(text, file);
  if (!config) throw new InputError('this is not a manifest, a systemd unit or the JSON of npm smfgen', { file });
  const { spec, warnings = [], locator } = await tritonInput(config, () => jsonLocator(text, file));
  noteDiagnostics(located(warnings, await locator()));
  return checkedYaml({ platform, ...spec }, file);
}

async function fromManifest(bytes: Buffer, path: string, platform: Platform | undefined) {
  const { spec, report } = await manifestToSpec(bytes, { path: path === '-' ? undefined : path, platform });
  if (report.diagnostics.length > 0) note(formatDiagnostics(report));
  if (spec?.platform && !platform) {
    note(`${report.path}: only Solaris 11 accepts this, so the spec is for it; --platform illumos shows why`);
  }
  return spec && specToYaml(spec);
}

async function fromUnit(text: string, path: string, platform: Platform | undefined) {
  const name = inputName(path);
  const files = path === '-' ? {} : filesOfUnit(path);
  const { spec, notes } = unitToSpec(text, name, files);
  const read = (files.dropIns ?? []).map((dropIn) => `Includes the drop-in ${dropIn.path}`);
  const unitFile = inputName(unitFileFor(path));
  for (const remark of [...read, ...noteLines(notes, ({ file = unitFile, line }) => `${file}:${line}`)])
    note(printable(remark));
  const yaml = await checkedYaml({ platform, ...spec }, name);
  if (yaml === undefined) return undefined;
  return [...[...read, ...noteLines(notes)].map((remark) => printable(`# ${remark}`)), yaml].join('\n');
}

async function checkedYaml(spec: Spec, file: string): Promise<string | undefined> {
  const { xml, diagnostics } = await renderSpec(spec);
  noteDiagnostics(located(diagnostics, () => ({ file })));
  return xml === undefined ? undefined : specToYaml(spec);
}
