// What /bin/sh in a zone reads from zlogin. Solaris 10's Bourne shell must understand it.
import type { Command } from '../runner.js';
import { commandScript, STOP_JOB_SCRIPT, setupScript, subshell } from '../shell/scripts.js';

/** The marker word that comes before the command's output. The shell's process id follows it. */
export const STARTED = 'started';

export interface ZoneReadOptions {
  timeoutMs: number | undefined;
  /** The process group of an earlier run of this program that passed its deadline. */
  lateGroup: number | undefined;
}

/**
 * zlogin passes on no signal but SIGINT, so a read must stop by itself. A watcher writes a marker to standard error
 * once a second, and stops the read when that fails because zlogin has gone, or when the deadline is well past.
 */
export function zoneReadScript(command: Command, marker: string, { timeoutMs, lateGroup }: ZoneReadOptions): string {
  // The old shell has no arithmetic, so the seconds are counted in its arguments.
  const isInTime = timeoutMs === undefined ? ':' : `set x "$@"; test $# -le ${Math.ceil(timeoutMs / 1000) + 2}`;
  const holdBack =
    lateGroup === undefined ? '' : `if pgrep -g ${lateGroup} >/dev/null 2>&1; then solops_end stuck; exit; fi\n`;
  const { folder, script } = commandScript(command, undefined, []);
  return `${setupScript(marker)}${STOP_JOB_SCRIPT}{ solops_end ${STARTED}$$
${holdBack}exec </dev/null; solops_folder=${folder}
(
trap '' 13; solops_job=read; set x
while sleep 1 >/dev/null 2>&1 && kill -0 $$ 2>/dev/null; do
  { ${isInTime}; } && echo "${marker}" >&2 || { solops_stop; exit; }
done
) >/dev/null & solops_watcher=$!
trap 'exec 2>/dev/null; kill -9 $solops_watcher; solops_tidy' 0
${script}
exit 0; }
`;
}

/** A change has no watcher. The zlogin that carries it is a change too, so it is never signalled and always has a reader. */
export function zoneChangeScript(command: Command, marker: string): string {
  return `${setupScript(marker)}{ trap '' 1; solops_end ${STARTED}$$
${subshell(command, undefined, [])} </dev/null
exit 0; }
`;
}
