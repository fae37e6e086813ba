import type { Origin } from '../../../host/origin.js';
import { describeNextStep, nextStepFor, reasonOf } from '../../../services/advice.js';
import { graphOf } from '../../../services/graph.js';
import { hiddenTroubleOf, type Service, type Services, stateLabel } from '../../../services/model.js';
import type { Trace } from '../../../services/root-cause.js';
import { counted, firstFew } from '../../../text/format.js';
import { facts, line, type Span, type StyledLine, span, type Tone } from '../../widgets/styled.js';

const STATE_TONES: Record<string, Tone> = {
  online: 'good',
  maintenance: 'critical',
  disabled: 'muted',
  legacy_run: 'muted',
  incomplete: 'muted',
  absent: 'muted',
};
const NAMES_TO_LIST = 50;
const DEEPEST_INDENT = 8;

export function stateSpan(state: string): Span {
  return span(state, STATE_TONES[state] ?? 'warning');
}

/** An instance's state, or the trouble that the state would hide. */
export function conditionSpan(service: Service): Span {
  const hidden = hiddenTroubleOf(service);
  return hidden ? span(hidden, service.restartLoop ? 'critical' : 'warning') : stateSpan(stateLabel(service));
}

/** The root cause, its reason and the next step. */
export function causeLines({ cause, chain }: Trace, origin: Origin | undefined, width: number): StyledLine[] {
  const nextStep = nextStepFor(cause, origin);
  const state = chain.at(-1)?.state;
  return facts(
    [
      ['Cause', chain.length > 1 && `${cause.fmri}${state ? ` (${state})` : ''}`, 'strong'],
      ['Reason', reasonOf(cause)],
      ['Cycle', cause.cycle?.join(' → ')],
      // A change has a key of its own here, so it needs no command.
      ['Next', nextStep.action ? nextStep.advice : describeNextStep(nextStep), 'accent'],
    ],
    width,
  );
}

/** The chain from a service to its root cause, and all else that waits for that. */
export function reachLines({ cause, chain }: Trace, width: number): StyledLine[] {
  const links = chain.map(({ fmri, state, relation }, depth) =>
    line(
      depth > 0 && span(`${'  '.repeat(Math.min(depth - 1, DEEPEST_INDENT))}└ `, 'muted'),
      `${fmri} `,
      stateSpan(state),
      relation && span(` (${relation})`, 'muted'),
    ),
  );
  const heldUp = firstFew(cause.heldUp, NAMES_TO_LIST, { total: cause.heldUpCount });
  return [...(chain.length > 1 ? links : []), ...facts([['Holds up', heldUp.join(', ')]], width)];
}

/** Blocks of lines with a blank line between them. Empty ones are left out. */
export function paragraphs(...blocks: StyledLine[][]): StyledLine[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index === 0 ? block : [[], ...block]));
}

export function factLines(services: Services, service: Service, width: number): StyledLine[] {
  const { state, enabled, temporary, nextState, since } = service;
  const heading = nextState ? `${stateLabel(service)}, on its way to ${nextState}` : stateLabel(service);
  const dependents = new Set(
    graphOf(services)
      .dependentsOf(service)
      .map(({ dependent }) => dependent),
  );
  return facts(
    [
      ['Name', service.name],
      [
        'State',
        since ? `${heading} since ${since}` : heading,
        (hiddenTroubleOf(service) ? conditionSpan(service) : stateSpan(state)).tone,
      ],
      ['Restarts', service.restartsSeen !== undefined && `${service.restartsSeen} seen since the dashboard opened`],
      ['Enabled', enabled !== null && `${enabled}${temporary ? ' (until reboot)' : ''}`],
      ['Log', service.logFile],
      ['Restarter', service.restarter],
      ['Contract', service.contractIds.join(' ')],
      ['Manifest', service.manifests.join('\n')],
      ['Needed by', dependents.size > 0 && counted(dependents.size, 'service')],
      ['See', service.see.filter((place) => place !== service.logFile).join('\n')],
    ],
    width,
  );
}

export function dependencyLines({ dependencies }: Service): StyledLine[] {
  const rows = (dependencies ?? []).flatMap(({ grouping, restartOn, targets }) =>
    targets.map(({ fmri, state }) => line(`${fmri} `, stateSpan(state), span(` ${grouping}/${restartOn}`, 'muted'))),
  );
  return rows.length === 0 ? [] : [[span('Depends on', 'strong')], ...rows];
}
