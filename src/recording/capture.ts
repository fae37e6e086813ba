import { setMaxListeners } from 'node:events';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Host } from '../host/host.js';
import type { Command, CommandResult, Ending } from '../host/runner.js';
import { explainFailure } from '../host/source.js';
import { SolopsError } from '../text/errors.js';
import { type Capture, type ContentOptions, followUpsOf, namesIn, type RecordedSource } from './contents.js';
import type { Recording } from './recording.js';
import { captureZones } from './zone-captures.js';

export interface CapturedRecording extends Recording {
  commands: CommandResult[];
}

// These say nothing about the host, so a recording that held them would be only part of one.
const OUR_OWN_FAILURES: Ending[] = ['disconnected', 'not-started'];

/** Reads all that the screens and checks read. A command that fails is recorded as failing. */
export async function captureRecording(
  host: Host,
  sources: readonly RecordedSource[],
  options: ContentOptions = {},
): Promise<CapturedRecording> {
  const capturedAt = host.runner.now();
  const abandon = new AbortController();
  setMaxListeners(0, abandon.signal);
  const queues = new Map<string | undefined, LimitFunction>();

  const run = (command: Command) => {
    const [program] = command.argv;
    // One zpool at a time, so that a suspended pool leaves one stuck process. Each DHCP tool is a JVM.
    const queue = queues.get(program) ?? pLimit(program === 'zpool' ? 1 : 2);
    queues.set(program, queue);
    return queue(async () => {
      const result = await host.runner.run(command, { signal: abandon.signal });
      if (!OUR_OWN_FAILURES.includes(result.ending)) return result;
      abandon.abort();
      throw new SolopsError(`nothing was recorded: ${explainFailure(host, result).message}`);
    });
  };
  const runWithFollowUps = async (capture: Capture) => {
    const result = await run(capture.command);
    if (capture.zones) return [result, ...(await captureZones(host, capture.zones, result.stdout, abandon.signal))];
    const further = followUpsOf(capture, options).map(async (followUp) => {
      const { findNames, command, conceal } = followUp;
      const names = findNames ? await findNames(host) : namesIn(result.stdout, followUp);
      const results = await Promise.all(names.map((name) => run(command(name))));
      return conceal ? results.map((one) => ({ ...one, stdout: conceal(one.stdout) })) : results;
    });
    return [result, ...(await Promise.all(further)).flat()];
  };

  // A copy of a recording covers no more than the original did.
  const covered = sources.filter(({ name }) => host.runner.recordedSources?.includes(name) ?? true);
  const results = (await Promise.all(covered.flatMap(({ captures }) => captures).map(runWithFollowUps))).flat();
  const commands = results.filter(({ ending }) => ending !== 'not-recorded');
  return { host: host.facts, capturedAt, sources: covered.map(({ name }) => name), commands };
}
