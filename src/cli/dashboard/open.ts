import { type HostTarget, openHost } from '../../open-host.js';
import { UsageError } from '../../text/errors.js';
import type { HostChoice } from '../../tui/shell/session.js';
import { chosenConfig } from '../check/config.js';
import type { GlobalOptions } from '../options.js';
import { note, print } from '../output.js';
import { chosenTarget, hostOptions } from '../with-host.js';

const DEMO_NOTICE = 'This machine is not Solaris or illumos, so this is the demo. H switches to a real host.';
const BUILT_IN_TARGETS: HostTarget[] = [{ kind: 'local' }, { kind: 'demo' }, { kind: 'demo', demoHost: 'illumos' }];

/** The terminal UI or, with no terminal to draw on, the overview as text. */
export async function openDashboard(options: GlobalOptions & { mouse?: boolean }): Promise<void> {
  if (options.json) throw new UsageError('the terminal UI has no --json', { help: 'Use `solops check --json`.' });
  const [destination, ...otherDestinations] = options.host ?? [];
  const chosen = chosenTarget({ ...options, host: destination === undefined ? [] : [destination] });
  const target = chosen ?? { kind: process.platform === 'sunos' ? 'local' : 'demo' };
  const fellBackToDemo = !chosen && target.kind === 'demo';
  const config = await chosenConfig(options);

  if (!process.stdin.isTTY || !process.stdout.isTTY || process.env.TERM === 'dumb') {
    if (otherDestinations.length > 0) throw new UsageError('with no terminal, use `solops check` for several hosts');
    if (fellBackToDemo) note('This machine is not Solaris or illumos, so this is the demo. Name a host with --host.');
    const { overviewText } = await import('../../health/overview.js');
    const host = await openHost(target, hostOptions(options));
    print(await overviewText(host, config).finally(() => host.runner.close()));
    return;
  }

  const { runDashboard } = await import('../../tui/dashboard.js');
  // The zone belongs to the hosts on the command line, and to no other.
  const outsideZone = { ...options, zone: undefined };
  const hostNamed = (name: string) => hostChoice({ kind: 'ssh', destination: name }, outsideZone);
  const builtIn = BUILT_IN_TARGETS.filter((other) => targetName(other) !== targetName(target));
  await runDashboard({
    hosts: [
      hostChoice(target, options),
      ...otherDestinations.map((destination) => hostChoice({ kind: 'ssh', destination }, options)),
      ...(options.zone === undefined ? [] : [hostChoice(target, outsideZone)]),
      ...builtIn.map((other) => hostChoice(other, outsideZone)),
    ],
    hostNamed,
    config,
    elevate: options.elevate,
    dryRun: options.dryRun,
    mouse: options.mouse !== false && !process.env.SOLOPS_NO_MOUSE,
    onLastWords: note,
    notice: fellBackToDemo ? DEMO_NOTICE : undefined,
  });
}

function hostChoice(target: HostTarget, options: GlobalOptions): HostChoice {
  return {
    name: options.zone === undefined ? targetName(target) : `${targetName(target)}, zone ${options.zone}`,
    open: (onCommand) => {
      if (target.kind === 'ssh') note(`Connecting to ${target.destination}...`);
      return openHost(target, { ...hostOptions(options), onCommand });
    },
  };
}

function targetName(target: HostTarget): string {
  if (target.kind === 'ssh') return target.destination;
  if (target.kind === 'replay') return `recording ${target.folder}`;
  if (target.kind === 'local') return 'this machine';
  return target.demoHost === 'illumos' ? 'the illumos demo' : 'the demo';
}
