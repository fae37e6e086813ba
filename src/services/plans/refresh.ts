import type { Host } from '../../host/host.js';
import type { Plan, ReadBack, Step } from '../../host/plan.js';
import { type CommandResult, succeeded } from '../../host/runner.js';
import { logTailCommand } from '../commands.js';
import { linesAdded, loadLog, logLines } from '../log.js';
import { isRunning, type Service } from '../model.js';
import { consequencesOfRestarting, type ServiceSet, type ServiceTarget, setOf } from './consequences.js';
import { instancesPlan, isEarly, type Reading, svcadmStep, titleOf } from './plan.js';
import { describeState, hasMoved, judgeRunning, stillIn } from './read-back.js';

const REFRESH_BEGAN = /Rereading configuration\.|Executing refresh method/;
// The methods :kill and :true are not quoted, and get no line when they end.
const METHOD_BEGAN = /Executing refresh method \("/;
const METHOD_SUCCEEDED = /Method "refresh" exited with status 0/;
const METHOD_FAILED = /Method "refresh" (?:exited with status [1-9]|failed)|Method or service exit timed out/;

export function planRefresh(target: ServiceTarget): Plan {
  return planRefreshAll(setOf(target));
}

/** A refresh need not change the state, so only the log can tell how it went. The first step notes where that ends. */
export function planRefreshAll(set: ServiceSet): Plan {
  const consequences = [
    ...consequencesOfRestarting(set, 'refresh'),
    'Changes made with svccfg since the last refresh take effect.',
  ];
  return instancesPlan(set, { title: titleOf('Refresh', set.chosen), consequences }, (service) => ({
    note: noteLogSteps(service)[0],
    step: svcadmStep('refresh', service.fmri),
    judge: (reading) => {
      const { host, now, service: current } = reading;
      if (current.transitioning) return stillIn(current);
      const brokeDown = isRunning(service)
        ? !isRunning(current)
        : current.state === 'maintenance' && hasMoved(service, current);
      return brokeDown ? judgeRunning(host, now, current) : judgeRefreshByLog(reading);
    },
  }));
}

/** Notes where the log ends, if there is one. It never fails. */
export function noteLogSteps({ logFile }: Service): Step[] {
  return logFile ? [{ command: logTailCommand(logFile), failure: () => undefined }] : [];
}

/** Whether the log shows, since it was noted, a refresh method that failed or still runs. */
export async function refreshMethodTrouble(
  host: Host,
  service: Service,
  noted: CommandResult | undefined,
): Promise<ReadBack | undefined> {
  const added = (await loggedSince(host, service, noted)) ?? [];
  const state = methodState(added);
  if (!state) return undefined;
  const message = `the refresh method of ${service.fmri} ${state === 'failed' ? 'failed' : 'is still running'}.`;
  return { state, message, details: lastLines(added) };
}

async function judgeRefreshByLog({ host, run, service, noted }: Reading): Promise<ReadBack> {
  const added = await loggedSince(host, service, noted);
  const state = `${describeState(service)}.`;
  if (!added) {
    return {
      state: 'done',
      message: `Refresh requested; ${state}`,
      details: ['There is no readable log to confirm it.'],
    };
  }
  const details = lastLines(added);
  const method = methodState(added);
  if (method === 'failed') return { state: 'failed', message: `The refresh method failed; ${state}`, details };
  if (method === 'pending') return { state: 'pending', message: 'its refresh method is still running.', details };
  // The service writes to this log too, so a new line alone proves nothing.
  if (added.some((line) => REFRESH_BEGAN.test(line) || METHOD_SUCCEEDED.test(line)))
    return { state: 'done', message: `Refreshed; ${state}`, details };
  if (isEarly(run)) return { state: 'pending', message: 'its log does not show the refresh yet.' };
  return { state: 'unknown', message: `Refresh requested, but its log shows no sign of it; ${state}` };
}

async function loggedSince(host: Host, service: Service, noted: CommandResult | undefined) {
  const log = noted && succeeded(noted) ? await loadLog(host, service) : undefined;
  if (log?.status !== 'loaded') return undefined;
  return linesAdded(logLines(noted?.stdout ?? ''), log.value) ?? log.value;
}

function methodState(added: string[]): 'failed' | 'pending' | undefined {
  const shows = (sign: RegExp) => added.some((line) => sign.test(line));
  if (shows(METHOD_FAILED)) return 'failed';
  return shows(METHOD_BEGAN) && !shows(METHOD_SUCCEEDED) ? 'pending' : undefined;
}

function lastLines(added: string[]): string[] {
  return added.slice(-10).map((line) => `  ${line}`);
}
