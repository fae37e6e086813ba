import { packagePath } from '../../src/files/package-path.js';
import { readRecording } from '../../src/recording/read-recording.js';
import { StandInHost } from './stand-in-host.js';

const FILE_READERS = ['cat', 'tail'];
// Recording some 140 more logs would only take time.
const SYSTEM_LOG = /^logfile +\/var\/svc\/log\/(?!site-).*\n/gm;

/** A live host that answers as the demo does before any change. Its programs are shell scripts, so they are cheap. */
export function demoStandIn(platform?: ConstructorParameters<typeof StandInHost>[0]) {
  const standIn = new StandInHost(platform);
  const answers = readRecording(packagePath('demo')).commands.filter(({ after, change }) => !after?.length && !change);
  const cases = new Map<string, string[]>();
  for (const [index, { argv, stdout = '', exitCode }] of answers.entries()) {
    const [program = '', ...args] = argv;
    const isFile = FILE_READERS.includes(program);
    standIn.write(isFile ? (args.at(-1) ?? '') : `answers/${index}`, stdout.replace(SYSTEM_LOG, ''));
    const branch = `'${args.join(' ')}') /bin/cat "$STAND_IN_ROOT/answers/${index}"; exit ${exitCode} ;;`;
    if (!isFile) cases.set(program, [...(cases.get(program) ?? []), branch]);
  }
  for (const [program, branches] of cases) {
    // The record script also asks date for the time in UTC.
    const otherwise = program === 'date' ? 'exec /bin/date "$@"' : `echo "${program}: bad usage" >&2; exit 2`;
    standIn.program(program, `case "$*" in\n${branches.join('\n')}\nesac\n${otherwise}`);
  }
  return standIn;
}
