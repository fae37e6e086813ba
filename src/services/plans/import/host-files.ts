import type { Host } from '../../../host/host.js';
import { query, type Source, valueIn } from '../../../host/source.js';

/** Whether a file exists. `path` is absolute. */
export function loadExists(host: Host, path: string): Promise<Source<boolean>> {
  return query(host, { argv: ['ls', '-d', path] }, (_, { exitCode }) => exitCode === 0, {
    accept: ({ exitCode, stderr }) => exitCode === 0 || stderr.includes('No such file'),
  });
}

/** True only if the host says so. */
export async function isAbsentFile(host: Host, path: string): Promise<boolean> {
  return path.startsWith('/') && valueIn(await loadExists(host, path)) === false;
}
