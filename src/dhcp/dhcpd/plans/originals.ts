import { posix } from 'node:path';
import { type Host, isRecorded } from '../../../host/host.js';
import { succeeded } from '../../../host/runner.js';
import { explainFailure, requireLoaded } from '../../../host/source.js';
import { SolopsError } from '../../../text/errors.js';
import { elevatingIfRefused } from '../host-files.js';
import type { ConfFile } from '../parse/conf-files.js';

/** What must be known of a file, beyond its text, to replace it. */
export interface Original extends ConfFile {
  /** Where its symbolic links lead. A rename over a link would replace the link. */
  realPath: string;
  bytes: Buffer;
}

const MAX_LINKS = 8;

export async function inspectOriginal(host: Host, file: ConfFile): Promise<Original> {
  const asText = { ...file, realPath: file.path, bytes: Buffer.from(file.text) };
  if (isRecorded(host)) return asText;
  const realPath = await followLinks(host, file.path);
  // Output arrives decoded as UTF-8, in which any other byte has become this character.
  if (!file.text.includes('\uFFFD')) return { ...asText, realPath };
  const bytes = Buffer.from((await read(host, 'od', '-An', '-v', '-tx1', realPath)).replace(/\s+/g, ''), 'hex');
  if (bytes.toString() !== file.text) throw new SolopsError(`${file.path} changed while it was being read`);
  return { ...file, realPath, bytes };
}

async function followLinks(host: Host, start: string): Promise<string> {
  let path = start;
  for (let links = 0; links < MAX_LINKS; links += 1) {
    const listing = (await read(host, 'ls', '-ld', path)).replace(/\n$/, '');
    if (!listing.startsWith('l')) return path;
    const [, target] = listing.split(`${path} -> `);
    if (!target) break;
    // `..` is left for the host to follow, since the folder may be a link too.
    path = posix.isAbsolute(target) ? target : `${posix.dirname(path)}/${target}`;
  }
  throw new SolopsError(`cannot follow the symbolic links from ${start}`);
}

async function read(host: Host, ...argv: string[]): Promise<string> {
  const result = await elevatingIfRefused(host, { argv });
  return succeeded(result) ? result.stdout : requireLoaded<string>(explainFailure(host, result));
}
