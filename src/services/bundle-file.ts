import type { Bundle, Entity } from '../manifest/model/bundle.js';
import { readBundle } from '../manifest/model/read-bundle.js';
import { readExpandedXml } from '../manifest/xml/read.js';
import { writeManifest } from '../manifest/xml/write.js';
import type { Inclusion } from '../manifest/xml/xinclude.js';
import { XmlError } from '../manifest/xml/xml-error.js';
import type { Platform } from '../text/platform-names.js';

export interface BundleInput {
  source: string | Uint8Array;
  /** What to call it. It need not exist, but includes are looked for beside it. */
  path: string;
}

/** A manifest or a profile, ready to be sent to a host. */
export interface BundleFile extends BundleInput {
  bundle: Bundle;
  content: string | Uint8Array;
  /** Files that it includes by absolute path and that were not read here. The host reads its own. */
  hostIncludes: string[];
}

/** The file goes to the host byte for byte, unless it includes files from here, which the host does not have. */
export function readBundleFile(
  { source, path }: BundleInput,
  platform: Platform,
  includeRoots?: readonly string[],
): BundleFile {
  const { root, inclusions } = readExpandedXml(source, { path, includeRoots });
  const bundle = readBundle(root, { platform });
  const isOnHost = ({ outcome, href }: Inclusion) => outcome === 'outside' && /^(?:file:)?\//.test(href);
  if (inclusions.every(isOnHost))
    return { path, source, bundle, content: source, hostIncludes: inclusions.map(({ href }) => href) };
  // Using its fallback would silently drop what the file holds.
  const unread = inclusions.find(({ outcome }) => outcome === 'outside');
  if (unread) {
    const help = 'Copy it beside the manifest, or name its folder with --include-root.';
    throw new XmlError('xinclude', unread.element, `cannot include \`${unread.href}\`: ${unread.reason}`, help);
  }
  return { path, source, bundle, content: writeManifest(root), hostIncludes: [] };
}

/** Each instance that a bundle names, and whether it says to enable it. A profile may leave that open. */
export function instancesIn({ services }: Bundle): { fmri: string; enabled: boolean | undefined }[] {
  const enabledOf = ({ groups }: Entity) => groups.get('general')?.properties.get('enabled')?.values[0];
  return services
    .flatMap((service) => service.instances)
    .map((instance) => ({
      fmri: instance.fmri,
      enabled: enabledOf(instance) ? enabledOf(instance) === 'true' : undefined,
    }));
}
