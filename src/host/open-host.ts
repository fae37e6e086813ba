import { packagePath } from '../text/package-path.js';
import { createHost, type Host, type HostOptions } from './host.js';
import { detectFacts } from './platform.js';

export type HostTarget = { kind: 'local' } | { kind: 'demo' } | { kind: 'replay'; folder: string };

export type OpenHostOptions = Omit<HostOptions, 'kind' | 'name'>;

/** Opens a host and learns what it is. End with `host.runner.close()`. Each runner is loaded only when used. */
export async function openHost(target: HostTarget, options: OpenHostOptions = {}): Promise<Host> {
  if (target.kind === 'local') {
    const { LocalRunner } = await import('./local-runner.js');
    const runner = new LocalRunner({ elevate: options.elevate });
    return createHost(runner, await detectFacts(runner), { ...options, kind: 'local' });
  }
  const { ReplayRunner } = await import('./replay/replay-runner.js');
  const runner = ReplayRunner.fromFolder(target.kind === 'demo' ? packagePath('demo') : target.folder);
  return createHost(runner, runner.facts, { ...options, kind: target.kind });
}
