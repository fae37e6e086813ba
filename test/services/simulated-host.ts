import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { svcprop } from '../../src/demo/smf/configuration.js';
import { runLoops } from '../../src/demo/smf/startd.js';
import { svcadm } from '../../src/demo/smf/svcadm.js';
import { svccfg } from '../../src/demo/smf/svccfg.js';
import { date, svcs } from '../../src/demo/smf/svcs.js';
import { createHost } from '../../src/host/host.js';
import { requireLoaded } from '../../src/host/source.js';
import { resolveService } from '../../src/services/match.js';
import { loadServices } from '../../src/services/queries.js';
import { loadBundle } from '../stand-ins/smf/import.mjs';
import { FACTS } from '../support/replay.js';
import { scratchFolder } from '../support/scratch.js';
import { repositoryOf, type ServiceSeed } from '../support/services.js';

/** The simulator in this process, which is much quicker than the stand-in programs. Its clock moves only when a test moves it. */
export function simulatedHost(seeds: ServiceSeed[], repositoryOptions = {}, hostOptions = {}) {
  const logs = new Map<string, string>();
  const log = (path, line) => logs.set(path, `${logs.get(path) ?? ''}${line}\n`);
  const machine = { repository: repositoryOf(seeds, repositoryOptions), now: Date.now(), log };
  const tail = (_machine, [count, path]) => ({
    stdout: (logs.get(path) ?? '')
      .split(/(?<=\n)/)
      .slice(Number(count))
      .join(''),
  });
  const ls = ({ repository }, [, path]) =>
    repository.files.includes(path) ? {} : { exitCode: 2, stderr: `${path}: No such file or directory\n` };
  const getent = (_machine, [, name]) => ({ exitCode: name === 'root' ? 0 : 2 });
  const programs = { svcs, svcadm, svccfg, svcprop, tail, date, ls, getent };
  const calls: string[] = [];
  const run = async ({ argv, input, attachment }) => {
    calls.push(argv.join(' '));
    runLoops(machine);
    const args = argv.slice(1).map((word) => (word === attachment?.name ? upload(attachment) : word));
    const answer = programs[argv[0]](machine, args, { readFile: () => input, loadBundle });
    return { argv, ending: 'exited', exitCode: 0, stdout: '', stderr: '', ...answer };
  };
  const runner = { run, stream: run, now: () => new Date(), close: async () => undefined };
  const host = createHost(
    runner,
    { ...FACTS, platform: machine.repository.platform },
    { kind: 'local', ...hostOptions },
  );
  const target = async (name: string) => {
    const services = requireLoaded(await loadServices(host));
    return { host, services, service: resolveService(services, name) };
  };
  const instance = (name: string) => machine.repository.instances.find(({ fmri }) => fmri.includes(`/${name}:`));
  return { host, machine, logs, calls, programs, target, instance };
}

function upload({ name, content }) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** `svc:/site/NAME:default`, in a state and with dependencies. */
export function site(name: string, state = 'online', ...dependencies): ServiceSeed {
  return { fmri: `svc:/site/${name}${name.includes(':') ? '' : ':default'}`, state, dependencies, processes: [name] };
}
