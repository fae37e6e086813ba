import { type Outcome, outcomeDetails, type PlanSummary } from '../../host/plan.js';
import { facts, hanging, prose, type StyledLine, section, span, type Tone } from '../widgets/styled.js';

export interface PlanLines {
  lines: StyledLine[];
  /** How many of them, from the top, must have been on screen before the plan can be confirmed. */
  toRead: number;
}

/** The consequences and the diff come before the commands, so that a long plan cannot push them out of sight. */
export function planLines({ title, host, commands, consequences, details }: PlanSummary, width: number): PlanLines {
  const decisive = [
    ...prose(title, width, 'strong'),
    ...facts([['Host', host, 'strong']], width),
    ...section(
      'Consequences',
      consequences.flatMap((text) => hanging(span('! ', 'warning'), text, width)),
    ),
    ...section(
      'Details',
      (details?.trimEnd().split('\n') ?? []).flatMap((text) => prose(text, width, diffTone(text))),
    ),
  ];
  const steps = section(
    'Commands',
    commands.flatMap(({ command }) => hanging(span('$ ', 'muted'), command, width, 'accent')),
  );
  const inputs = commands.flatMap(({ command, input }) =>
    input ? section(`Input to ${command}`, prose(input.trimEnd(), width)) : [],
  );
  return { lines: [...decisive, ...steps, ...inputs], toRead: decisive.length };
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
  'not-played': { word: 'Not played', tone: 'strong' },
};

export function outcomeLines(outcome: Outcome, width: number): StyledLine[] {
  const details = outcomeDetails(outcome).flatMap((text) => prose(text, width));
  return [...prose(outcome.message, width, OUTCOME_LOOKS[outcome.status].tone), ...details];
}
