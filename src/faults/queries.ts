import type { Host } from '../host/host.js';
import { isNonGlobalZone } from '../host/platform.js';
import { type Command, type CommandResult, succeeded } from '../host/runner.js';
import { query, type Source, type Unavailable } from '../host/source.js';
import { articleOfCase } from './article.js';
import { FAULT_COMMANDS, FMD_SERVICE, faultProfile } from './commands.js';
import type { FaultHistory, FaultModules, FaultReport } from './model.js';
import { parseFmadmConfig } from './parse/fmadm-config.js';
import { parseFmadmFaulty } from './parse/fmadm-faulty.js';
import { parseFmdump } from './parse/fmdump.js';

export interface Faults extends FaultReport {
  /** False in a non-global zone, where no cases does not mean healthy hardware. */
  hardwareVisible: boolean;
}

export const HARDWARE_NOT_VISIBLE = 'Hardware and ZFS faults are not visible from a non-global zone';

const SOME_RECORDS_SKIPPED = 3;

/** The open cases. A report with `warnings` was cut off or partly not understood, so it may hide others. */
export function loadFaults(host: Host, signal?: AbortSignal): Promise<Source<Faults>> {
  return askFmd(host, FAULT_COMMANDS.faulty, signal, (stdout) => {
    const { cases, warnings } = parseFmadmFaulty(stdout);
    return {
      cases: cases.map((fault) => ({ ...fault, article: articleOfCase(fault, host.facts.platform) })),
      warnings,
      hardwareVisible: !isNonGlobalZone(host.facts),
    };
  });
}

export function loadFaultModules(host: Host, signal?: AbortSignal): Promise<Source<FaultModules>> {
  return askFmd(host, FAULT_COMMANDS.config, signal, parseFmadmConfig);
}

/** The fault log, oldest first. fmdump reads files, so this works with fmd down. */
export function loadFaultHistory(host: Host, signal?: AbortSignal): Promise<Source<FaultHistory>> {
  const parse = (stdout: string, { exitCode, stderr }: CommandResult) => {
    const history = parseFmdump(stdout);
    if (exitCode === SOME_RECORDS_SKIPPED) {
      history.warnings.push({ line: 1, text: stderr.trim(), message: 'fmdump skipped records that it could not read' });
    }
    return history;
  };
  const accept = ({ exitCode }: CommandResult) => exitCode === 0 || exitCode === SOME_RECORDS_SKIPPED;
  return query(host, FAULT_COMMANDS.history, parse, { accept, profile: faultProfile(host.facts), signal });
}

export function isFmdDown(source: Unavailable): boolean {
  return source.status === 'failed' && source.message.includes('failed to connect to fmd');
}

async function askFmd<T>(
  host: Host,
  command: Command,
  signal: AbortSignal | undefined,
  parse: (stdout: string) => T,
): Promise<Source<T>> {
  // With fmd down stdout is as empty as on a healthy host, and a wrapper can lose the exit status.
  const accept = (result: CommandResult) => succeeded(result) && !/^fmadm: failed to /m.test(result.stderr);
  const source = await query(host, command, parse, { accept, profile: faultProfile(host.facts), signal });
  if (source.status === 'loaded' || !isFmdDown(source)) return source;
  return {
    ...source,
    help: `The fault manager is not running, so faults are unknown. See why: solops service why ${FMD_SERVICE}`,
  };
}
