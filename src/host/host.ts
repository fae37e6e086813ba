import { type Origin, UNKNOWN_ORIGIN } from './origin.js';
import type { HostFacts } from './platform.js';
import { type Command, type CommandResult, type Elevation, type Runner, resultWithoutOutput } from './runner.js';

export type HostKind = 'local' | 'ssh' | 'replay' | 'demo';

/** A machine, or a recording of one, that queries read and plans change. */
export interface Host {
  kind: HostKind;
  /** What to call it in a plan or a report: the ssh destination, or else the host name. */
  name: string;
  facts: HostFacts;
  runner: Runner;
  readOnly: boolean;
  elevate: Elevation | undefined;
  /** What a suggested command must say to reach this host. */
  origin?: Origin;
  /** Set, with the host that zlogin runs on, for a zone that is reached from outside. */
  zone?: string;
  globalZone?: Host;
  onCommand?: CommandListener;
}

export type CommandListener = (command: Command, result: CommandResult) => void;

export interface HostOptions {
  kind: HostKind;
  name?: string;
  readOnly?: boolean;
  elevate?: Elevation;
  origin?: Origin;
  /** Called for every command once it has ended. */
  onCommand?: CommandListener;
}

export const READ_ONLY_REFUSAL = 'solops is running with --read-only, so it changes nothing';

/** Wraps the runner to enforce `--read-only`, so that no screen or command can bypass it. */
export function createHost(runner: Runner, facts: HostFacts, options: HostOptions): Host {
  const { kind, name = facts.hostname, readOnly = false, elevate, onCommand } = options;
  const guarded = async (command: Command, start: () => Promise<CommandResult>) => {
    const refused = readOnly && command.changes;
    const result = refused ? resultWithoutOutput(command, 'not-started', READ_ONLY_REFUSAL) : await start();
    // A zone's host reports the command that was carried, with its own result.
    if (!command.carries) onCommand?.(command, result);
    return result;
  };
  return {
    kind,
    name,
    facts,
    readOnly,
    elevate,
    onCommand,
    origin: { ...(options.origin ?? defaultOrigin(kind, name)), elevate },
    runner: {
      run: (command, runOptions) => guarded(command, () => runner.run(command, runOptions)),
      stream: (command, onOutput, runOptions) => guarded(command, () => runner.stream(command, onOutput, runOptions)),
      now: () => runner.now(),
      recordedSources: runner.recordedSources,
      controlPath: () => runner.controlPath?.(),
      canPlay: runner.canPlay?.bind(runner),
      close: () => runner.close(),
    },
  };
}

function defaultOrigin(kind: HostKind, name: string): Origin {
  if (kind === 'ssh') return { kind, destination: name };
  return kind === 'replay' ? UNKNOWN_ORIGIN : { kind };
}

/** A recording or the demo: nothing real is read or changed. */
export function isRecorded(host: Host): boolean {
  return host.kind === 'replay' || host.kind === 'demo';
}
