import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { execa } from 'execa';
import { packagePath } from '../../src/files/package-path.js';

export const FOLDER_PREFIX = 'solops-examples-';
const DEADLINE_MS = 300_000;

export interface Played {
  /** Standard output and standard error, in the order in which a terminal would show them. */
  output: string;
  /** Undefined if the shell never finished the command. */
  exitStatus: number | undefined;
}

/** Runs the commands in order in one shell, as a reader would in a fresh clone, with a home folder of its own. */
export async function playInShell(commands: string[]): Promise<Played[]> {
  const root = mkdtempSync(join(tmpdir(), FOLDER_PREFIX));
  try {
    const results = join(root, 'results');
    mkdirSync(results);
    const script = commands.map(
      (command, index) => `{ ${command}\n} >"$RESULTS/${index}" 2>&1; echo $? >"$RESULTS/${index}.status"`,
    );
    const { stderr: shellError } = await execa('sh', ['-c', script.join('\n')], {
      cwd: makeClone(join(root, 'clone')),
      env: { PATH: makePath(join(root, 'bin')), HOME: root, RESULTS: results, TZ: 'UTC', LC_ALL: 'C' },
      extendEnv: false,
      stdin: 'ignore',
      reject: false,
      timeout: DEADLINE_MS,
    });
    const read = (name: string) => readFileSync(join(results, name), 'utf8');
    return commands.map((_command, index) =>
      existsSync(join(results, `${index}.status`))
        ? { output: read(`${index}`), exitStatus: Number(read(`${index}.status`)) }
        : { output: shellError, exitStatus: undefined },
    );
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

function makeClone(folder: string): string {
  // Examples may rewrite a manifest, so these are copies.
  cpSync(packagePath('manifests'), join(folder, 'manifests'), { recursive: true });
  for (const name of ['demo', 'dtd', 'prometheus', 'schema']) symlinkSync(packagePath(name), join(folder, name));
  return folder;
}

function makePath(folder: string): string {
  mkdirSync(folder);
  symlinkSync(process.execPath, join(folder, 'node'));
  for (const name of ['solops', 'smfgen']) symlinkSync(packagePath('dist', `${name}.cjs`), join(folder, name));
  return [folder, process.env.PATH].join(delimiter);
}
