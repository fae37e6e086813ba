import type { Platform } from '../text/platform-names.js';
import { type Command, type CommandResult, type Runner, succeeded } from './runner.js';

export interface HostFacts {
  hostname: string;
  /** `other` is any system but SunOS, or one that did not answer. */
  platform: Platform | 'other';
  /** The first line of /etc/release, or else what uname says. */
  release: string;
  /** As `uname -v` prints it: `11.3`, `omnios-r151026-…`. */
  version: string;
  /** `global` outside a zone; null when the host did not say. */
  zone: string | null;
}

export const FACT_COMMANDS = {
  uname: { argv: ['uname', '-a'] },
  release: { argv: ['cat', '/etc/release'] },
  zone: { argv: ['zonename'] },
} satisfies Record<string, Command>;

export async function detectFacts(runner: Pick<Runner, 'run'>): Promise<HostFacts> {
  const [uname, release, zone] = await Promise.all([
    runner.run(FACT_COMMANDS.uname),
    runner.run(FACT_COMMANDS.release),
    runner.run(FACT_COMMANDS.zone),
  ]);
  const [system = '', hostname = 'unknown', kernel = '', version = ''] = firstLine(uname)?.split(/\s+/) ?? [];
  // Only the first line: OpenIndiana has carried an Oracle copyright below it.
  const releaseName = firstLine(release) ?? `${system} ${kernel}`.trim();
  return {
    hostname,
    platform: system === 'SunOS' ? sunosPlatform(kernel, version, releaseName) : 'other',
    release: releaseName,
    version,
    zone: firstLine(zone) ?? null,
  };
}

/** Hardware and ZFS faults are not visible from inside a zone. */
export function isNonGlobalZone(facts: HostFacts): boolean {
  return facts.zone !== null && facts.zone !== 'global';
}

/** The folder whose manifests a SmartOS global zone imports at every boot. */
export const SMARTOS_MANIFESTS = '/opt/custom/smf';

/** It runs from a ramdisk, so no change to its services or to /etc outlasts a boot. Its other zones are ordinary. */
export function isSmartOsGlobalZone(facts: HostFacts): boolean {
  return facts.version.startsWith('joyent_') && !isNonGlobalZone(facts);
}

function sunosPlatform(kernel: string, version: string, release: string): Platform {
  if (kernel === '5.10') return 'solaris10';
  return /^11\.\d/.test(version) || /^(?:Oracle )?Solaris 11/.test(release) ? 'solaris11' : 'illumos';
}

function firstLine(result: CommandResult): string | undefined {
  return (succeeded(result) && result.stdout.trim().split('\n')[0]?.trim()) || undefined;
}
