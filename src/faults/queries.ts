import type { Host } from '../host/host.js';
import { solopsCommand } from '../host/origin.js';
import { isNonGlobalZone } from '../host/platform.js';
import { type Command, type CommandResult, succeeded } from '../host/runner.js';
import { type LoadOptions, query, type Source } from '../host/source.js';
import type { ParseWarning } from '../text/lines.js';
import { articleOfCase } from './article.js';
import { FAULT_COMMANDS, FMD_SERVICE, faultProfile } from './commands.js';
import type { FaultHistory, FaultModules, Faults } from './model.js';
import { parseFmadmConfig } from './parse/fmadm-config.js';
import { parseFmadmFaulty } from './parse/fmadm-faulty.js';
import { parseFmdump } from './parse/fmdump.js';

export const HARDWARE_NOT_VISIBLE = 'Hardware and ZFS faults are not visible from a non-global zone';

/** A bare signal is the form that the first release took. */
export type FaultLoadOptions = LoadOptions | AbortSignal;

const SOME_RECORDS_SKIPPED = 3;

/** The open cases. A report with `warnings` was cut off or partly not understood, so it may hide others. */
export function loadFaults(host: Host, options?: FaultLoadOptions): Promise<Source<Faults>> {
  return askFmd(host, FAULT_COMMANDS.faulty, options, (stdout) => {
    const { cases, warnings } = parseFmadmFaulty(stdout);
    return {
      cases: cases.map((fault) => ({ ...fault, article: articleOfCase(fault, host.facts.platform) })),
      warnings,
      hardwareVisible: !isNonGlobalZone(host.facts),
    };
  });
}

export function loadFaultModules(host: Host, options?: FaultLoadOptions): Promise<Source<FaultModules>> {
  return askFmd(host, FAULT_COMMANDS.config, options, parseFmadmConfig);
}

/** The fault log, oldest first. fmdump reads files, so this works with fmd down. */
export function loadFaultHistory(host: Host, options?: FaultLoadOptions): Promise<Source<FaultHistory>> {
  const parse = (stdout: string, result: CommandResult) => {
    const { events, warnings } = parseFmdump(stdout);
    return { events, warnings: [...warnings, ...skippedRecords(result)] };
  };
  const accept = ({ exitCode }: CommandResult) => exitCode === 0 || exitCode === SOME_RECORDS_SKIPPED;
  return query(host, FAULT_COMMANDS.history, parse, { accept, ...queryOptions(host, options) });
}

/** A warning if fmdump's exit status says that it printed only part of a log. */
export function skippedRecords({ exitCode, stderr }: CommandResult): ParseWarning[] {
  if (exitCode !== SOME_RECORDS_SKIPPED) return [];
  return [{ line: 1, text: stderr.trim(), message: 'fmdump skipped records that it could not read' }];
}

async function askFmd<T>(
  host: Host,
  command: Command,
  options: FaultLoadOptions | undefined,
  parse: (stdout: string) => T,
): Promise<Source<T>> {
  let isFmdDown = false;
  // With fmd down stdout is as empty as on a healthy host, and a wrapper can lose the exit status.
  const accept = (result: CommandResult) => {
    isFmdDown = result.stderr.includes('failed to connect to fmd');
    return succeeded(result) && !/^fmadm: failed to /m.test(result.stderr);
  };
  const source = await query(host, command, parse, { accept, ...queryOptions(host, options) });
  if (source.status !== 'failed' || !isFmdDown) return source;
  const why = solopsCommand(host.origin, 'service', 'why', FMD_SERVICE);
  return {
    ...source,
    stoppedDaemon: { name: 'fmd', service: FMD_SERVICE },
    help: `The fault manager is not running, so faults are unknown. See why: ${why}`,
  };
}

function queryOptions({ facts }: Host, options: FaultLoadOptions | undefined) {
  return { profile: faultProfile(facts), signal: options instanceof AbortSignal ? options : options?.signal };
}
