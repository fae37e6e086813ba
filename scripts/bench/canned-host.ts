import { packagePath } from '../../src/files/package-path.js';
import { shellQuote } from '../../src/host/quote.js';
import type { Command } from '../../src/host/runner.js';
import { POOL_COMMANDS } from '../../src/pools/commands.js';
import { readRecording } from '../../src/recording/read-recording.js';
import type { RecordedCommand, Recording } from '../../src/recording/recording.js';
import { SERVICE_COMMANDS } from '../../src/services/commands.js';
import { StandInHost } from '../../test/support/stand-in-host.js';
import { zoneListing } from '../../test/support/zones.js';

const PROGRAMS = ['uname', 'zonename', 'cat', 'svcs', 'svcprop', 'fmadm', 'fmdump', 'iostat', 'zpool'];
const SUN_DHCP_TOOLS = ['dhtadm', 'pntadm', 'dhcpconfig'];

export interface CannedOptions {
  /** An illumos host with ISC dhcpd and nothing wrong, in place of a Solaris host with Sun's server and five problems. */
  isHealthy?: boolean;
  /** With this, the host also has zoneadm, zlogin and its own date. Each zone lists the host's services as healthy. */
  zones?: number;
}

/** Small shell scripts that answer as a demo host does, each after a delay. */
export function cannedHost(delaySeconds = 0, { isHealthy = false, zones }: CannedOptions = {}): StandInHost {
  const host = new StandInHost();
  const answers = answersOf(readRecording(packagePath(isHealthy ? 'demo/illumos' : 'demo')));
  const answering = (program: string) => {
    const cases = answers
      .filter(({ argv }) => argv[0] === program)
      .map(({ argv, stdout = '', exitCode }) => {
        return `${shellQuote(argv.slice(1).join(' '))}) printf %s ${shellQuote(stdout)}; exit ${exitCode ?? 0} ;;`;
      });
    if (program === 'zpool') cases.push(`'iostat '*) ${streamingIostat(host, answers)} ;;`);
    host.program(program, [`sleep ${delaySeconds}`, 'case "$*" in', ...cases, 'esac', 'exit 2'].join('\n'));
  };
  // The stand-ins for these are scripts, which would add to the cost of the shell that solops shares.
  for (const program of ['mkdir', 'rm']) host.uninstall(program);
  for (const program of PROGRAMS) answering(program);
  for (const tool of SUN_DHCP_TOOLS) isHealthy ? host.uninstall(tool) : answering(tool);
  if (zones === undefined) return host;

  answering('date');
  const listing = outputOf(SERVICE_COMMANDS.list, answers);
  const printing = (text: string) => `sleep ${delaySeconds}; printf %s ${shellQuote(text)}`;
  const zone = new StandInHost();
  const names = Array.from({ length: zones }, (_, index) => [`z${index}`, {}]);
  zone.program('svcs', printing(listing.replace(/^(?:maintenance|offline)/gm, 'online')));
  host.program('zoneadm', printing(zoneListing(Object.fromEntries(names))));
  host.program('zlogin', `shift; PATH=${shellQuote(zone.bin)}:/usr/sbin:/usr/bin; exec "$@"`);
  return host;
}

/** Prints the recorded samples in turn, at the interval and for the count that end its arguments. */
function streamingIostat(host: StandInHost, answers: RecordedCommand[]): string {
  const samples = outputOf(POOL_COMMANDS.iostat, answers).trimEnd().split('\n\n');
  for (const [index, sample] of samples.entries()) host.write(`sample${index}`, `${sample}\n\n`);
  const print = `/bin/cat "$STAND_IN_ROOT/sample$((n % ${samples.length}))"`;
  return `shift $(($# - 2)); for n in $(seq 0 $(($2 - 1))); do ${print} || exit; sleep $1; done; exit 0`;
}

function outputOf({ argv }: Command, answers: RecordedCommand[]): string {
  return answers.find((answer) => answer.argv.join() === argv.join())?.stdout ?? '';
}

/** What the host says before any change. A script is read whole at each run, so answers about one service are left out. */
function answersOf({ host, commands }: Recording): RecordedCommand[] {
  const isAboutOneService = ({ argv }: RecordedCommand) => argv.at(-1)?.startsWith('svc:') && !argv.includes('-p');
  return [
    { argv: ['uname', '-a'], stdout: `SunOS ${host.hostname} 5.11 ${host.version} i86pc i386 i86pc\n` },
    { argv: ['zonename'], stdout: 'global\n' },
    { argv: ['cat', '/etc/release'], stdout: `${host.release}\n` },
    ...commands.filter((command) => !command.after?.length && !command.change && !isAboutOneService(command)),
  ];
}
