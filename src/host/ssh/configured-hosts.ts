import { readdirSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { matchesWildcard } from '../../text/wildcard.js';

const SYSTEM_FOLDER = '/etc/ssh';
const SETTING = /^\s*(host|include)(?:\s*=\s*|\s+)(.*)/i;
const PATTERN = /[*?!]/;

/** The names on the Host lines of the configuration that ssh would read. A file that cannot be read gives none. */
export function configuredHosts(sshConfig = process.env.SOLOPS_SSH_CONFIG): string[] {
  const userFolder = join(homedir(), '.ssh');
  const seen = new Set<string>();
  const own = hostsIn(sshConfig || join(userFolder, 'config'), userFolder, seen);
  const system = sshConfig ? [] : hostsIn(join(SYSTEM_FOLDER, 'ssh_config'), SYSTEM_FOLDER, seen);
  return [...new Set([...own, ...system])];
}

/** ssh looks for a relative Include in `folder`, wherever the including file is. */
function hostsIn(path: string, folder: string, seen: Set<string>): string[] {
  if (seen.has(path)) return [];
  seen.add(path);
  return linesOf(path).flatMap((line) => {
    const [, keyword, rest = ''] = SETTING.exec(line) ?? [];
    const words = (rest.replace(/(?:^|\s)#.*/, '').match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ''));
    if (keyword?.toLowerCase() === 'host') return words.filter((word) => !PATTERN.test(word));
    const included = words.flatMap((word) => pathsMatching(resolve(folder, word.replace(/^~(?=\/)/, homedir()))));
    return included.flatMap((file) => hostsIn(file, folder, seen));
  });
}

function linesOf(path: string): string[] {
  try {
    // Reading a pipe could wait for ever.
    return statSync(path).isFile() ? readFileSync(path, 'utf8').split(/\r?\n/) : [];
  } catch {
    return [];
  }
}

function pathsMatching(glob: string): string[] {
  if (!glob.includes('*')) return [glob];
  return pathsMatching(dirname(glob)).flatMap((folder) =>
    namesIn(folder)
      .filter((name) => matchesWildcard(basename(glob), name))
      .map((name) => join(folder, name)),
  );
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
