import { shellQuote } from '../../src/host/quote.js';
import { StandInHost } from '../../test/support/stand-in-host.js';
import { demoWith } from './synthetic.js';

const PROGRAMS = [
  'uname',
  'zonename',
  'cat',
  'svcs',
  'fmadm',
  'fmdump',
  'iostat',
  'zpool',
  'dhtadm',
  'pntadm',
  'dhcpconfig',
];

/** Small shell scripts that answer as the demo host does, each after a delay. */
export function cannedHost(delaySeconds = 0): StandInHost {
  const host = new StandInHost();
  const { commands } = demoWith([
    { argv: ['uname', '-a'], stdout: 'SunOS tern 5.11 11.3 i86pc i386 i86pc\n' },
    { argv: ['zonename'], stdout: 'global\n' },
    { argv: ['cat', '/etc/release'], stdout: 'Oracle Solaris 11.3 X86\n' },
  ]);
  for (const program of PROGRAMS) {
    const answers = commands.filter(({ argv }) => argv[0] === program && !argv.at(-1)?.startsWith('svc:'));
    const cases = answers.map(
      ({ argv, stdout = '', exitCode }) =>
        `${shellQuote(argv.slice(1).join(' '))}) printf %s ${shellQuote(stdout)}; exit ${exitCode ?? 0} ;;`,
    );
    host.program(program, [`sleep ${delaySeconds}`, 'case "$*" in', ...cases, 'esac', 'exit 2'].join('\n'));
  }
  return host;
}
