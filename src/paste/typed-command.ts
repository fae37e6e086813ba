import type { KindMatcher, KindOfOutput } from './output-kind.js';

const CHARACTERS_TO_READ = 400;
// After these, a program's name is only a word.
const TALKS_OF_PROGRAMS = /^(?:man|which|type|whereis|alias|echo|e?grep|ls|file|history)\b/;
const PASSES_OUTPUT_ON = /\|\s*(?:more|less|cat|tee|pg)\b|\d?>&\d|2>\s*\S+/g;
const REMOTE_SHELL = /^(?:sudo |pfexec )?(?:ssh|zlogin)(?: -[tTqnx]+)* (?:\S+@)?(\w[\w.-]*) /;

export interface TypedCommand<Kind> {
  kind: Kind;
  /** Its output went through a pipe or to a file, so what is missing from it means nothing. */
  isFiltered: boolean;
}

/** The first command of ours on a command line, which may stand behind sudo, ssh, a path or a fleet tool. */
export function readCommandLine<Kind extends KindOfOutput>(
  commandLine: string,
  matcher: KindMatcher<Kind>,
): TypedCommand<Kind> | undefined {
  for (const part of commandLine.slice(0, CHARACTERS_TO_READ).split(/;|&&|\|\|/)) {
    const command = part.trim().replace(PASSES_OUTPUT_ON, '');
    const [first = ''] = command.split(/[|>]/);
    if (TALKS_OF_PROGRAMS.test(first)) continue;
    const words = first.replace(/['"]/g, ' ').trim().split(/\s+/);
    for (const start of words.keys()) {
      const fromProgram = words.slice(start).join(' ');
      const kind = matcher.byCommand(fromProgram.replace(/^\S*bin\//, ''));
      if (kind) return { kind, isFiltered: first !== command };
    }
  }
  return undefined;
}

/** The host or zone that a command line such as `ssh db1 svcs -x` reaches. */
export function remoteHostOf(commandLine: string): string | undefined {
  return REMOTE_SHELL.exec(commandLine)?.[1];
}
