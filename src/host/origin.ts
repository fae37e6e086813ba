import { forSecondShell, shellQuote, throughZlogin } from './quote.js';
import { type Command, type Elevation, elevationPrefix } from './runner.js';
import { GLOBAL_ZONE } from './zone/zone-name.js';

/** The synthetic hosts in the package. The first is the default. */
export const DEMO_HOSTS = ['solaris', 'illumos'] as const;
export type DemoHost = (typeof DEMO_HOSTS)[number];

/** How a host was reached. Advice is written from it, so that a pasted command cannot act on another machine. */
export type Origin = { elevate?: Elevation; zone?: string } & (
  | { kind: 'local' }
  | { kind: 'ssh'; destination: string; sshConfig?: string }
  | { kind: 'demo'; demoHost?: DemoHost }
  | { kind: 'replay'; folder: string }
);

/** For text that does not say where it came from. A command with this blank fails until the user fills it in. */
export const UNKNOWN_ORIGIN: Origin = { kind: 'ssh', destination: 'HOST' };

/** The way to one of a host's zones. With no zone, or the global one, it is the way to the host. */
export function originInZone(origin: Origin | undefined, zone: string | null): Origin | undefined {
  return zone === null || zone === GLOBAL_ZONE ? origin : { ...(origin ?? UNKNOWN_ORIGIN), zone };
}

/** A solops command for the user to paste: `solops --host db1 service clear web`. */
export function solopsCommand(origin: Origin | undefined, ...words: string[]): string {
  const { elevate, zone } = origin ?? {};
  // The host comes first, so that a line cut short by a narrow screen is no command at all.
  const flags = [
    ...targetFlags(origin ?? UNKNOWN_ORIGIN),
    ...(zone ? ['--zone', zone] : []),
    ...(elevate ? ['--elevate', elevate] : []),
  ];
  return ['solops', ...flags, ...words].map(shellQuote).join(' ');
}

/** One of the host's own commands for the user to paste: `ssh db1 pfexec fmadm reset eft`. */
export function hostCommand(origin: Origin | undefined, command: Pick<Command, 'argv' | 'privileged'>): string {
  const typed = throughZlogin(origin?.zone, command);
  const words = [...elevationPrefix(typed, origin?.elevate), ...typed.argv];
  if (origin?.kind === 'local') return words.map(shellQuote).join(' ');
  // A recording does not say how its host is reached.
  const { destination, sshConfig } = origin?.kind === 'ssh' ? origin : { destination: 'HOST', sshConfig: undefined };
  return ['ssh', ...(sshConfig ? ['-F', sshConfig] : []), destination, ...forSecondShell(words)]
    .map(shellQuote)
    .join(' ');
}

function targetFlags(origin: Origin): string[] {
  switch (origin.kind) {
    case 'local':
      return [];
    case 'demo':
      return origin.demoHost === 'illumos' ? ['--demo-host', origin.demoHost] : ['--demo'];
    case 'replay':
      return ['--replay', origin.folder];
    case 'ssh':
      return ['--host', origin.destination, ...(origin.sshConfig ? ['--ssh-config', origin.sshConfig] : [])];
  }
}
