import { InputError } from '../../text/errors.js';
import type { Platform } from '../../text/platform-names.js';
import { checkSpec } from '../spec/check.js';
import type { Spec } from '../spec/types.js';
import { type FileReport, validateManifest } from '../validate/validate.js';
import { readXml } from '../xml/read.js';
import type { XmlElement } from '../xml/tree.js';
import { expandIncludes } from '../xml/xinclude.js';
import { inexpressible } from './attributes.js';
import { bundleFields } from './bundle.js';

export interface ConvertOptions {
  /** Names the file in messages, and is where its includes are looked for. */
  path?: string;
  /** By default illumos, or Solaris 11 for a manifest that only Solaris 11 accepts. */
  platform?: Platform;
}

export interface ConvertedManifest {
  /** Absent when the manifest is invalid, since it then has no meaning to keep. */
  spec?: Spec;
  /** The validator's verdict on the manifest. */
  report: FileReport;
}

/** The spec of an existing manifest or profile. */
export async function manifestToSpec(
  source: string | Uint8Array,
  options: ConvertOptions = {},
): Promise<ConvertedManifest> {
  const { report, platform } = await judge(source, options);
  if (!report.valid) return { report };
  const { value, problems } = checkSpec(bundleFields(readWithIncludes(source, options), platform));
  if (problems)
    throw new InputError(`a spec cannot hold this manifest: ${problems[0]?.message}`, { file: report.path });
  return { spec: value, report };
}

async function judge(source: string | Uint8Array, { path, platform }: ConvertOptions) {
  const report = await validateManifest(source, { path, platform });
  if (report.valid || platform) return { report, platform };
  const second = await validateManifest(source, { path, platform: 'solaris11' });
  return second.valid ? { report: second, platform: 'solaris11' as const } : { report, platform };
}

/** What can be included is folded in. An include of a file that only the host has stays in its place. */
function readWithIncludes(source: string | Uint8Array, { path }: ConvertOptions): XmlElement {
  const document = readXml(source, { path });
  const { root } = document;
  const written = [...root.children];
  const inclusions = expandIncludes(document, { path });
  const unread = inclusions.filter(
    ({ outcome, hasFallback }) => outcome === 'outside' || (outcome === 'missing' && !hasFallback),
  );
  const awkward = unread.find(({ element, hasFallback }) => hasFallback || !written.includes(element));
  if (awkward) throw inexpressible(awkward.element, `this include of \`${awkward.href}\`: ${awkward.reason}`);
  if (unread.length > 0) root.children = written;
  return root;
}
