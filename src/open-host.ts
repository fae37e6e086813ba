import { hostname } from 'node:os';
import { join } from 'node:path';
import { createHost, type Host, type HostOptions } from './host/host.js';
import type { DemoHost } from './host/origin.js';
import { detectFacts } from './host/platform.js';
import type { Command, Runner } from './host/runner.js';
import type { SshOptions } from './host/ssh/ssh-arguments.js';
import { defaultStateFolder } from './host/state-folder.js';
import { checkZoneName } from './host/zone/zone-name.js';
import { SolopsError } from './text/errors.js';

export type HostTarget =
  | { kind: 'local' }
  /** `[USER@]HOST`, or anything else that ssh takes as a destination. */
  | { kind: 'ssh'; destination: string }
  | { kind: 'demo'; demoHost?: DemoHost }
  | { kind: 'replay'; folder: string };

export type OpenHostOptions = Omit<HostOptions, 'kind' | 'name' | 'origin'> &
  SshOptions & {
    /** Go on into this zone of the host, through zlogin. */
    zone?: string;
    /**
     * For a caller that reads a host once, and starts as soon as it is open. Over ssh, all reads are then `shared`, and
     * these are sent with the ones that learn what the host is.
     */
    firstReads?: readonly Command[];
  };

/**
 * Opens a host and learns what it is, or throws a `SolopsError` that says why it cannot.
 * End with `host.runner.close()`. Each runner is loaded only when used.
 */
export async function openHost(target: HostTarget, options: OpenHostOptions = {}): Promise<Host> {
  const { zone, signal } = options;
  if (zone === undefined) return openTarget(target, options);
  checkZoneName(zone);
  const [host, { openZone }] = await Promise.all([openTarget(target, options), import('./zones/open-zone.js')]);
  return openZone(host, zone, { signal }).catch(async (error) => {
    await host.runner.close();
    throw error;
  });
}

async function openTarget(target: HostTarget, options: OpenHostOptions): Promise<Host> {
  if (target.kind === 'ssh') return openSshHost(target.destination, options);
  if (target.kind === 'local') {
    const { LocalRunner } = await import('./host/local-runner.js');
    const runner = new LocalRunner({ elevate: options.elevate, notesFolder: notesFolder('local', hostname()) });
    return createHost(runner, await detectFacts(runner), { ...options, kind: 'local' });
  }
  const runner =
    target.kind === 'demo'
      ? await (await import('./demo/demo-runner.js')).DemoRunner.open(target.demoHost)
      : (await import('./recording/replay-runner.js')).ReplayRunner.fromFolder(target.folder);
  return createHost(runner, runner.facts, { ...options, kind: target.kind, origin: target });
}

function notesFolder(kind: 'local' | 'ssh', name: string): string {
  return join(defaultStateFolder(), 'running', `${kind}-${name.replaceAll('/', '_')}`);
}

async function openSshHost(destination: string, options: OpenHostOptions): Promise<Host> {
  const { SshRunner } = await import('./host/ssh/ssh-runner.js');
  const { readingAhead, sharingShell } = await import('./host/read-together.js');
  const { firstReads, zone, signal } = options;
  let runner: Runner = await SshRunner.connect(destination, {
    ...options,
    isShortLived: firstReads !== undefined,
    notesFolder: notesFolder('ssh', destination),
  });
  if (firstReads) runner = readingAhead(sharingShell(runner), zone === undefined ? firstReads : [], { signal });
  // Facts from a connection that failed midway would pass a Solaris host off as some other system.
  let trouble: string | undefined;
  const facts = await detectFacts({
    async run(command) {
      const result = await runner.run(command, { signal });
      const answered = result.ending === 'exited' || result.ending === 'not-found';
      if (!answered) trouble ??= result.stderr.trim() || `${command.argv[0]}: ${result.ending.replace('-', ' ')}`;
      return result;
    },
  });
  const origin = { kind: 'ssh', destination, sshConfig: options.sshConfig } as const;
  if (trouble === undefined) return createHost(runner, facts, { ...options, kind: 'ssh', name: destination, origin });
  await runner.close();
  throw new SolopsError(`cannot run commands on ${destination}: ${trouble}`, { code: 'cannot-connect' });
}
