import { type Outcome, outcomeDetails, type PlanSummary } from '../../host/plan.js';
import { facts, hanging, prose, type StyledLine, section, span, type Tone } from '../widgets/styled.js';

/** Consequences come before the commands, so that a long plan cannot push them out of sight. */
export function planLines({ title, host, commands, consequences, details }: PlanSummary, width: number): StyledLine[] {
  const inputs = commands.flatMap(({ command, input }) =>
    input ? section(`Input to ${command}`, prose(input.trimEnd(), width)) : [],
  );
  return [
    ...prose(title, width, 'strong'),
    ...facts([['Host', host, 'strong']], width),
    ...section(
      'Consequences',
      consequences.flatMap((text) => hanging(span('! ', 'warning'), text, width)),
    ),
    ...section(
      'Commands',
      commands.flatMap(({ command }) => hanging(span('$ ', 'muted'), command, width, 'accent')),
    ),
    ...section(
      'Details',
      (details?.trimEnd().split('\n') ?? []).flatMap((text) => prose(text, width, diffTone(text))),
    ),
    ...inputs,
  ];
}

function diffTone(text: string): Tone | undefined {
  if (text.startsWith('+')) return 'good';
  return text.startsWith('-') ? 'warning' : undefined;
}

export const OUTCOME_LOOKS: Record<Outcome['status'], { word: string; tone: Tone }> = {
  done: { word: 'Done', tone: 'good' },
  unchanged: { word: 'Nothing to do', tone: 'good' },
  failed: { word: 'FAILED', tone: 'critical' },
  unknown: { word: 'OUTCOME UNKNOWN', tone: 'critical' },
  refused: { word: 'REFUSED', tone: 'warning' },
};

export function outcomeLines(outcome: Outcome, width: number): StyledLine[] {
  const details = outcomeDetails(outcome).flatMap((text) => prose(text, width));
  return [...prose(outcome.message, width, OUTCOME_LOOKS[outcome.status].tone), ...details];
}
