import { posix } from 'node:path';
import type { Host } from '../../host/host.js';
import { showCommand } from '../../host/quote.js';
import type { Command, CommandResult } from '../../host/runner.js';
import { explainFailure, type Unavailable } from '../../host/source.js';
import { ZFS_PROFILE } from '../commands.js';
import { asDeviceState } from '../states.js';
import { isFileVdev } from './members.js';

/** A use of a device that `zpool status` does not show. */
export interface Claim {
  device: string;
  /** Reads on from "it is". */
  use: string;
  /** Only an exported pool can be overwritten with `--force`. */
  isExportedPool?: true;
}

export interface Claims {
  /** The devices that were looked for. */
  examined: readonly string[];
  claims: Claim[];
  /** The commands that this host does not have. */
  unchecked: string[];
  /** A command that should have answered and did not. With one, no disk is known to be free. */
  failures: Unavailable[];
}

interface Probe {
  command: Command;
  claimsIn(stdout: string): Claim[];
  /** Whether an exit status other than 0 only means that it found nothing. */
  isEmpty?(result: CommandResult): boolean;
}

// Looking for pools opens every disk.
const IMPORT_TIMEOUT_MS = 120_000;
const NOT_ON_THIS_HOST = /unrecognized command|^usage:|No such file/im;

const MOUNTS: Probe = {
  command: { argv: ['cat', '/etc/mnttab'] },
  claimsIn: (stdout) =>
    Array.from(stdout.matchAll(/^(\/\S+)\t([^\t]+)/gm), ([, device = '', at]) => ({ device, use: `mounted on ${at}` })),
};

const SWAP: Probe = {
  command: { argv: ['swap', '-l'] },
  claimsIn: (stdout) => Array.from(stdout.matchAll(/^\/\S+/gm), ([device]) => ({ device, use: 'a swap device' })),
  isEmpty: ({ stderr }) => stderr.includes('No swap devices'),
};

/** The mounts, swap and exported pools of the host. `devices` says in which folders to look for pools on files. */
export async function loadClaims(host: Host, devices: readonly string[]): Promise<Claims> {
  const folders = new Set(devices.map((device) => (isFileVdev(device) ? posix.dirname(device) : undefined)));
  const found: Claims = { examined: devices, claims: [], unchecked: [], failures: [] };
  if (devices.length === 0) return found;
  for (const { command, claimsIn, isEmpty } of [MOUNTS, SWAP, ...[...folders].map(exportedPools)]) {
    const result = await host.runner.run(command);
    const isMissing = ['not-found', 'not-recorded'].includes(result.ending) || NOT_ON_THIS_HOST.test(result.stderr);
    found.claims.push(...claimsIn(result.stdout));
    if (result.exitCode === 0 || (result.ending === 'exited' && isEmpty?.(result))) continue;
    if (isMissing) found.unchecked.push(showCommand(command));
    else found.failures.push(explainFailure(host, result, ZFS_PROFILE));
  }
  return found;
}

/** With no pool named, `zpool import` only lists. With nothing to list it exits 1, on zfs-fuse in silence. */
function exportedPools(folder: string | undefined): Probe {
  return {
    command: {
      argv: ['zpool', 'import', ...(folder ? ['-d', folder] : [])],
      privileged: true,
      timeoutMs: IMPORT_TIMEOUT_MS,
    },
    claimsIn: claimsOfImportable,
    isEmpty: ({ exitCode, stderr }) => exitCode === 1 && /^(?:no pools available.*)?$/.test(stderr.trim()),
  };
}

/** The table is that of `zpool status` without the counts, and a spare has no state either. */
function claimsOfImportable(stdout: string): Claim[] {
  return stdout.split(/^ *pool: /m).flatMap((block) => {
    const use = `part of the pool ${block.split('\n', 1)[0]}, which is exported or belongs to another host`;
    const rows = block.split(/^ *config:/m)[1]?.split('\n') ?? [];
    return rows.flatMap((row): Claim[] => {
      const words = row.trim().split(/\s+/);
      const stateAt = words.findIndex(asDeviceState);
      const device = (stateAt > 0 ? words.slice(0, stateAt) : words).join(' ');
      return device === '' ? [] : [{ device, use, isExportedPool: true }];
    });
  });
}
