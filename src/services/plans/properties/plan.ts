import type { Host } from '../../../host/host.js';
import { nothingToDo, type Plan, type PlanRun, type ReadBack, type Step } from '../../../host/plan.js';
import { SolopsError } from '../../../text/errors.js';
import { listSome } from '../../../text/format.js';
import { withoutSecrets } from '../../../text/secrets.js';
import { detailsCommand } from '../../commands.js';
import { findInstance } from '../../graph.js';
import { isRunning, type Services } from '../../model.js';
import { pendingEdits } from '../../properties/describe.js';
import { SERVICE_PLAN, svcadmStep } from '../plan.js';
import { describeState, hasMovedSince, judgeRunning, readServicesBack } from '../read-back.js';
import { noteLogSteps, refreshMethodTrouble } from '../refresh.js';
import {
  type Edit,
  type EnvironmentChanges,
  editsToEnvironment,
  editsToSet,
  editsToUnset,
  type PropertyAssignment,
  secretsOfEdits,
} from './edits.js';
import { altersEntity, consequencesOfEdits, describeEdits, follows } from './effects.js';
import { describeLeftovers, readValuesBack } from './outcome.js';
import { scriptStep } from './script.js';
import { type ConfiguredInstance, editedEntity, type PropertyTarget } from './target.js';
import { wayBack } from './undo.js';

export interface EditOptions {
  /** After the refresh, restart each running instance that the change reaches. */
  restart?: boolean;
  /** Show secrets in the plan's `details`. They stay out of its commands, its outcome and the change log. */
  reveal?: boolean;
}

/** Gives properties new values. It throws a `SolopsError` for a value that the type or the template refuses. */
export function planSetProperties(
  target: PropertyTarget,
  assignments: readonly PropertyAssignment[],
  options: EditOptions = {},
): Plan {
  const edits = editsToSet(target, assignments);
  return planEdits(target, `Set ${listSome(edits.map(({ name }) => name))} on`, edits, options);
}

/** Deletes properties. An instance then gets its service's value, if there is one. */
export function planUnsetProperties(target: PropertyTarget, names: readonly string[], options: EditOptions = {}): Plan {
  const edits = editsToUnset(target, names);
  return planEdits(target, `Remove ${listSome(edits.map(({ name }) => name))} from`, edits, options);
}

/** Sets and removes variables in the environment of the start method, and keeps the others. */
export function planEnvironment(target: PropertyTarget, changes: EnvironmentChanges, options: EditOptions = {}): Plan {
  return planEdits(target, 'Change the environment of', editsToEnvironment(target, changes), options);
}

/** The steps that note how an instance stood just before it was refreshed or restarted. */
interface Watch {
  instance: ConfiguredInstance;
  noteLog: Step[];
  noteState?: Step;
}

function planEdits(target: PropertyTarget, action: string, edits: Edit[], options: EditOptions): Plan {
  if (edits.length === 0) throw new SolopsError('no property is named');
  const { restart = false } = options;
  const title = `${action} ${editedEntity(target).fmri}`;
  const alterations = edits.filter((edit) => altersEntity(target, edit));
  const restarted = target.instances.filter(
    (one) => restart && isRunning(one.service) && edits.some(({ name }) => follows(target, one, name)),
  );
  const isWaiting = target.instances.some(({ configuration }) =>
    pendingEdits(configuration).some((name) => edits.some((edit) => edit.name === name)),
  );
  if (alterations.length === 0 && !isWaiting && restarted.length === 0) return nothingToDo(title, 'It is so already.');

  const watches = target.instances.map(
    (instance): Watch => ({
      instance,
      noteLog: isRunning(instance.service) ? noteLogSteps(instance.service) : [],
      // A refresh is only requested, and a restart that overtook it would start with the old values.
      noteState: restarted.includes(instance)
        ? { command: detailsCommand(instance.service.fmri), waitFor: (host, run) => readRefreshBack(host, run) }
        : undefined,
    }),
  );
  const steps = [
    ...wayBack(target, alterations).steps,
    ...(alterations.length > 0 ? [scriptStep(target, alterations)] : []),
    ...watches.flatMap(({ instance, noteLog }) => [...noteLog, svcadmStep('refresh', instance.service.fmri)]),
    ...watches.flatMap(({ instance, noteState }) =>
      noteState ? [noteState, svcadmStep('restart', instance.service.fmri)] : [],
    ),
  ];
  const secrets = secretsOfEdits(target, edits);
  const resultOf = (run: PlanRun, step: Step | undefined) => step && run.results[steps.indexOf(step)];

  async function readRefreshBack(host: Host, run: PlanRun): Promise<ReadBack> {
    const values = await readValuesBack(host, target, edits);
    if (values.state !== 'done') return values;
    for (const { instance, noteLog, noteState } of watches) {
      // A restart replaces the process that a failed refresh method left as it was.
      const trouble = !noteState && (await refreshMethodTrouble(host, instance.service, resultOf(run, noteLog[0])));
      if (trouble) return afterChange(values, secrets, trouble);
    }
    return values;
  }

  async function judgeInstances(host: Host, run: PlanRun, now: Services, values: ReadBack): Promise<ReadBack> {
    const states: string[] = [];
    for (const { instance, noteState } of watches.filter(({ instance }) => isRunning(instance.service))) {
      const service = findInstance(now, instance.service.fmri);
      if (!service)
        return afterChange(values, secrets, { state: 'failed', message: `${instance.service.fmri} is gone.` });
      const verdict = await judgeRunning(host, now, service);
      if (verdict.state !== 'done') return afterChange(values, secrets, verdict);
      if (noteState && !hasMovedSince(resultOf(run, noteState), service)) {
        return afterChange(values, secrets, {
          state: 'pending',
          message: `${service.fmri} shows no sign of having restarted.`,
        });
      }
      states.push(`${describeState(service)}, and was ${noteState ? 'restarted' : 'refreshed but not restarted'}.`);
    }
    return { ...values, details: [...(values.details ?? []), ...states] };
  }

  const madeBy = new WeakMap<PlanRun, readonly Edit[]>();
  return {
    ...SERVICE_PLAN,
    title,
    steps,
    consequences: consequencesOfEdits(target, edits, { restart, restarted }),
    details: describeEdits(target, edits, options),
    async readBack(host, run) {
      const values = await readRefreshBack(host, run);
      if (values.state !== 'done') return values;
      const watched = target.instances.map(({ service }) => service.fmri);
      return readServicesBack(host, target.services, (now) => judgeInstances(host, run, now, values), watched);
    },
    async afterFailure(host, run) {
      const { lines, made } = await describeLeftovers(host, target, alterations);
      madeBy.set(run, made);
      return lines;
    },
    undo(run) {
      const made = madeBy.get(run) ?? alterations;
      return made.length > 0 ? wayBack(target, made, { restart }).commands(run) : [];
    },
  };
}

/** The trouble's details cite the service's log, where it may have printed what it was given. */
function afterChange(values: ReadBack, secrets: string[], { state, message, details = [] }: ReadBack): ReadBack {
  const masked = details.map((line) => withoutSecrets(line, secrets));
  return { state, message: `Changed, but ${message}`, details: [...(values.details ?? []), ...masked] };
}
