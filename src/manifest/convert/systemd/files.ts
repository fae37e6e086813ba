import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { readText } from '../../../files/read-input.js';
import { causeOf, errorCode, InputError } from '../../../text/errors.js';
import { MAX_FILE_BYTES } from '../../spec/limits.js';
import type { UnitFiles } from './from-unit.js';
import { parseUnitName } from './specifiers.js';
import type { DropIn } from './unit.js';

/** Where systemd looks, with the folder that overrides the others first. */
const UNIT_FOLDERS = ['etc', 'run', 'usr/local/lib', 'usr/lib', 'lib'].map((top) => `${top}/systemd/system`);

/** The file to read for a unit. As in systemd, `web@blue.service` comes from `web@.service` unless it exists itself. */
export function unitFileFor(path: string): string {
  const { prefix, instance } = parseUnitName(path);
  if (!instance || !path.endsWith('.service') || existsSync(path)) return path;
  return join(dirname(path), `${prefix}@.service`);
}

/** The drop-ins and environment files of a unit: those beside it, and those of the tree that it is installed in. */
export function filesOfUnit(path: string): UnitFiles {
  const folder = dirname(path);
  const installedIn = UNIT_FOLDERS.find((standard) => resolve(folder).endsWith(`/${standard}`));
  const root = installedIn && join(folder, ...installedIn.split('/').map(() => '..'));
  const folders = root ? UNIT_FOLDERS.map((standard) => join(root, standard)) : [folder];
  return {
    dropIns: dropInsOf(path, folders),
    findEnvironmentFile: (named) => {
      // A unit in another machine's tree must not get this machine's settings.
      const candidates = root
        ? [join(root, resolve('/', named))]
        : [join(folder, basename(named)), resolve('/', named)];
      const found = candidates.find(isFile);
      return found === undefined ? undefined : { path: found, text: readText(found, { maxBytes: MAX_FILE_BYTES }) };
    },
  };
}

/** They apply in the order of their names. Of several with one name, the most specific wins: see systemd.unit(5). */
function dropInsOf(path: string, folders: string[]): DropIn[] {
  const { prefix, instance } = parseUnitName(path);
  const stems = [
    ...(instance === undefined ? [prefix] : [`${prefix}@${instance}`, `${prefix}@`]),
    ...[...prefix.matchAll(/-/g)].map(({ index }) => prefix.slice(0, index + 1)).reverse(),
  ];
  const own = folders.flatMap((folder) => stems.map((stem) => join(folder, `${stem}.service.d`)));
  const byName = new Map<string, string>();
  for (const folder of [...own, ...folders.map((each) => join(each, 'service.d'))]) {
    for (const name of namesIn(folder))
      if (/^[^.].*\.conf$/.test(name) && !byName.has(name)) byName.set(name, join(folder, name));
  }
  const paths = [...byName].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, file]) => file);
  // A link to /dev/null masks a drop-in.
  return paths.filter(isFile).map((file) => ({ path: file, text: readText(file, { maxBytes: MAX_FILE_BYTES }) }));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'].includes(errorCode(error) ?? '')) return [];
    throw new InputError(`cannot read the folder: ${causeOf(error)}`, { file: folder, cause: error });
  }
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}
