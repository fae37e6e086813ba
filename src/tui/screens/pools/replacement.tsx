import type { ReactElement } from 'react';
import { loadReplacementStep } from '../../../health/replacement/guide.js';
import type { ReplacementChoice, ReplacementNotes, ReplacementStep } from '../../../health/replacement/step.js';
import type { Outcome } from '../../../host/plan.js';
import { isFailure } from '../../data/command-history.js';
import type { Actions } from '../../keys.js';
import type { Ui, View } from '../../ui.js';
import { errorParagraphs } from '../../views/message.js';
import { meter } from '../../widgets/charts.js';
import { inside, Pane } from '../../widgets/pane.js';
import { movementActions } from '../../widgets/scroller.js';
import { clamp, type Size } from '../../widgets/size.js';
import { fitLine, prose, type StyledLine, span, type Tone } from '../../widgets/styled.js';

const RESILVER_POLL_MS = 2000;
const LINES_PER_CHOICE = 2;
const STAGES: [label: string, stages: ReplacementStep['stage'][]][] = [
  ['New disk', ['choose', 'swap']],
  ['Resilver', ['resilver']],
  ['Spare', ['spare']],
  ['Boot blocks', ['boot-blocks']],
  ['Close case', ['close-case']],
  ['Done', ['done']],
];
const HEADLINE_TONES: Partial<Record<ReplacementStep['stage'], Tone>> = { done: 'good', stuck: 'critical' };

/** Leads through the replacement of a pool's disk. The step comes from the host, and each choice is a plan of its own. */
export class ReplacementView implements View {
  #step: ReplacementStep | undefined;
  #failure: string[] | undefined;
  #index = 0;
  #timer: NodeJS.Timeout | undefined;
  /** Counts the readings, so that a late answer to an old one is dropped. */
  #reading = 0;
  #isClosed = false;

  /** `notes` outlasts this view, so that it can be left and opened again. */
  constructor(
    private readonly ui: Ui,
    private readonly pool: string,
    private readonly notes: ReplacementNotes,
  ) {
    this.#startOver();
  }

  actions(): Actions {
    const choices = this.#step?.choices ?? [];
    const choice = choices[this.#index];
    const move = (rows: number) => {
      this.#index = clamp(this.#index + rows, 0, choices.length - 1);
    };
    return {
      ...(choice && movementActions(move, choices.length)),
      accept: choice && (() => this.#choose(choice)),
      reload: () => this.#startOver(),
    };
  }

  dispose(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
  }

  draw(size: Size): ReactElement {
    const title = [span(`Replace a disk of ${this.pool}`, 'strong')];
    const count = this.#step?.choices.length ?? 0;
    const footnote = count > 1 ? [span(`${this.#index + 1}/${count}`, 'muted')] : [];
    return <Pane {...size} title={title} footnote={footnote} lines={this.#lines(inside(size))} />;
  }

  #lines({ width, height }: Size): StyledLine[] {
    const step = this.#step;
    if (this.#failure) return prose(this.#failure.join('\n'), width, 'warning');
    if (!step) return [[span('Reading the host…', 'muted')]];
    const above = [
      STAGES.flatMap(([label, stages], index) => [
        span(index === 0 ? 'Steps: ' : ' → ', 'muted'),
        stages.includes(step.stage) ? span(`[${label}]`, 'accent') : span(label, 'muted'),
      ]),
      [],
      ...prose(step.headline, width, HEADLINE_TONES[step.stage] ?? 'strong'),
      ...(step.percentDone === undefined ? [] : [meter(step.percentDone / 100, Math.min(width, 50), 'accent')]),
      ...step.lines.flatMap((text) => prose(text, width)),
      [],
    ].slice(0, height - LINES_PER_CHOICE);
    const room = Math.floor((height - above.length) / LINES_PER_CHOICE);
    const top = Math.max(0, this.#index - room + 1);
    const choices = step.choices.slice(top, top + room).flatMap(({ name, about }, offset) => {
      const row = top + offset === this.#index ? [span(`> ${name}`.padEnd(width), 'selected')] : [span(`  ${name}`)];
      return [fitLine(row, width), [span(`    ${about}`, 'muted')]];
    });
    return [...above, ...choices];
  }

  #choose({ prepare, notes }: ReplacementChoice): void {
    const onOutcome = ({ status }: Pick<Outcome, 'status'>) => {
      // A faulted disk can stay FAULTED when it is taken offline, and can be swapped all the same.
      const maySwap = notes?.isSwapping && isFailure(status);
      if (status === 'done' || status === 'unchanged' || maySwap) Object.assign(this.notes, notes);
      this.#startOver();
    };
    if (prepare) this.ui.change(prepare, { onOutcome });
    else onOutcome({ status: 'done' });
  }

  /** The old choices go at once, so that no key can take one that no longer applies. */
  #startOver(): void {
    this.#step = undefined;
    this.#failure = undefined;
    this.#index = 0;
    void this.#read();
  }

  async #read(): Promise<void> {
    if (this.#isClosed) return;
    clearTimeout(this.#timer);
    this.#reading += 1;
    const reading = this.#reading;
    const wasWaiting = this.#step?.stage === 'resilver';
    const answer = await loadReplacementStep(this.ui.host, this.pool, this.notes).then(
      (step) => ({ step, failure: undefined }),
      (error) => ({ step: undefined, failure: errorParagraphs(error) }),
    );
    if (reading !== this.#reading || this.#isClosed) return;
    this.#step = answer.step;
    this.#failure = answer.failure;
    if (answer.step?.stage === 'resilver') this.#timer = setTimeout(() => void this.#read(), RESILVER_POLL_MS);
    else if (wasWaiting) void this.ui.data.refresh();
    this.ui.redraw();
  }
}
