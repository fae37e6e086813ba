import type { ReactElement } from 'react';
import { applyPlan } from '../../host/apply-plan.js';
import type { Host } from '../../host/host.js';
import { cutShort, type Outcome, type Plan, summarisePlan } from '../../host/plan.js';
import { counted } from '../../text/format.js';
import type { Actions } from '../keys.js';
import type { KeyPress } from '../terminal/key-decoder.js';
import type { Ui, View } from '../ui.js';
import { inside, Pane } from '../widgets/pane.js';
import { Scroller } from '../widgets/scroller.js';
import type { Size } from '../widgets/size.js';
import { facts, line, prose, type Span, type StyledLine, span } from '../widgets/styled.js';
import { TextInput } from '../widgets/text-input.js';
import { errorParagraphs } from './message.js';
import { OUTCOME_LOOKS, outcomeLines } from './plan-lines.js';
import { PlanReader } from './plan-reader.js';

type Asking = { name: 'asking'; plan: Plan; reader: PlanReader };
type Stage =
  | { name: 'planning' }
  | { name: 'impossible'; error: unknown }
  | Asking
  | { name: 'running'; plan: Plan; progress: string }
  | { name: 'ended'; plan: Plan; outcome: Outcome };

export interface ChangeDialogOptions {
  /** Show plans and run none. */
  dryRun: boolean;
  onOutcome(plan: Plan, outcome: Outcome): void;
}

/** One change, from its plan to its outcome. The host and the plan are fixed: no refresh can alter what runs. */
export class ChangeDialog implements View {
  readonly isModal = true;
  readonly #host: Host;
  readonly #typed = new TextInput();
  #scroller = new Scroller();
  #stage: Stage = { name: 'planning' };
  #isClosed = false;
  #isOutcomeUnseen = false;
  /** A key typed ahead of the plan is no answer to it. */
  #wasShown = false;

  constructor(
    private readonly ui: Ui,
    makePlan: () => Plan | Promise<Plan>,
    private readonly options: ChangeDialogOptions,
  ) {
    this.#host = ui.host;
    Promise.resolve()
      .then(makePlan)
      .then(
        (plan) => this.#offer(plan),
        (error) => this.#enter({ name: 'impossible', error }),
      );
  }

  /** The plan's title, while its commands run. */
  get running(): string | undefined {
    return this.#stage.name === 'running' ? this.#stage.plan.title : undefined;
  }

  /** The outcome in brief, from when the change ends until the dialog has been drawn with it. */
  get unseenOutcome(): Span | undefined {
    if (this.#stage.name !== 'ended' || !this.#isOutcomeUnseen) return undefined;
    const { word, tone } = OUTCOME_LOOKS[this.#stage.outcome.status];
    return span(`${word} (! shows it): ${this.#stage.plan.title}`, tone);
  }

  /** What the user must still be told if the dashboard ends now. */
  get lastWords(): string | undefined {
    const stage = this.#stage;
    if (stage.name === 'running') return cutShort(this.#host, stage.plan);
    if (stage.name !== 'ended' || !this.unseenOutcome) return undefined;
    return `${OUTCOME_LOOKS[stage.outcome.status].word}: ${stage.plan.title}: ${stage.outcome.message}`;
  }

  get isTyping(): boolean {
    const stage = this.#stage;
    if (stage.name !== 'asking' || this.options.dryRun) return false;
    return stage.plan.confirmWord !== undefined && stage.reader.isRead;
  }

  type(press: KeyPress): boolean {
    return this.isTyping && this.#typed.handle(press);
  }

  dispose(): void {
    this.#isClosed = true;
  }

  actions(): Actions {
    const stage = this.#stage;
    const close = () => this.ui.close(this);
    const scrolling = (stage.name === 'asking' ? stage.reader : this.#scroller).actions();
    if (stage.name === 'planning') return { cancel: close };
    if (stage.name === 'running') return { background: close };
    if (stage.name === 'ended') return { ...scrolling, dismiss: () => this.#dismiss(stage.outcome) };
    if (stage.name !== 'asking' || this.options.dryRun) return { ...scrolling, dismiss: close };
    const decline = () => {
      close();
      this.ui.notify('Nothing was changed.');
    };
    const confirm = () => {
      if (this.#wasShown) void this.#run(stage.plan);
    };
    if (!stage.reader.isRead) return { ...scrolling, decline };
    if (stage.plan.confirmWord === undefined) return { ...scrolling, confirm, decline };
    return { ...scrolling, accept: this.#typed.value === stage.plan.confirmWord && confirm, cancel: decline };
  }

  draw(size: Size): ReactElement {
    const stage = this.#stage;
    this.#isOutcomeUnseen = false;
    if (stage.name === 'asking') return this.#drawPlan(stage, size);
    const { width, height } = inside(size);
    const { title, body } = this.#contents(stage, width);
    const lines = this.#scroller.visible(body, height);
    return <Pane {...size} title={[title]} footnote={this.#scroller.footnote()} lines={lines} />;
  }

  #drawPlan({ plan, reader }: Asking, size: Size): ReactElement {
    const { width, height } = inside(size);
    const question = this.#question(plan, width);
    const shown = reader.show({ width, height: Math.max(1, height - question.length - 1) });
    if (reader.isRead) this.#markShown();
    const unread = `${counted(reader.linesLeft, 'more line')} to read before you can confirm: press Space.`;
    const foot = reader.isRead || this.options.dryRun ? question : [[span(unread, 'accent')]];
    // What is being confirmed, and where, stays in view when the plan's own heading has scrolled away.
    const isScrolled = reader.scroller.top > 0;
    const title = line(span('Confirm', 'warning'), isScrolled && span(`: ${plan.title}`, 'strong'));
    const status = line(isScrolled && span(`on ${this.#host.name}`, 'strong'));
    const lines = [...shown, [], ...foot];
    return <Pane {...size} title={title} status={status} footnote={reader.scroller.footnote()} lines={lines} />;
  }

  /** Keys that arrive in one read are handled with a frame after each, though all were typed before the first frame. */
  #markShown(): void {
    queueMicrotask(() => {
      this.#wasShown = true;
    });
  }

  #contents(stage: Exclude<Stage, Asking>, width: number): { title: Span; body: StyledLine[] } {
    switch (stage.name) {
      case 'planning':
        return { title: span('Planning', 'strong'), body: [[span('Reading the host…', 'muted')]] };
      case 'impossible':
        return {
          title: span('Nothing was changed', 'warning'),
          body: prose(errorParagraphs(stage.error).join('\n'), width),
        };
      case 'running':
        return {
          title: span('Running', 'warning'),
          body: [...this.#heading(stage.plan, width), ...prose(stage.progress, width)],
        };
      case 'ended': {
        const { word, tone } = OUTCOME_LOOKS[stage.outcome.status];
        return {
          title: span(word, tone),
          body: [...this.#heading(stage.plan, width), ...outcomeLines(stage.outcome, width)],
        };
      }
    }
  }

  #heading(plan: Plan, width: number): StyledLine[] {
    return [...prose(plan.title, width, 'strong'), ...facts([['Host', this.#host.name]], width), []];
  }

  #question({ confirmWord }: Plan, width: number): StyledLine[] {
    if (this.options.dryRun) return [[span('This is a dry run: nothing will be changed.', 'warning')]];
    if (confirmWord === undefined) return [[span('Go ahead? [y/N]', 'warning')]];
    const request = prose(`Type ${confirmWord} to go ahead:`, width, 'warning');
    return [...request, [span('> '), ...this.#typed.draw(width - 2)]];
  }

  #offer(plan: Plan): void {
    if (this.#isClosed) return;
    if (plan.steps.length === 0) void this.#run(plan);
    else this.#enter({ name: 'asking', plan, reader: new PlanReader(summarisePlan(this.#host, plan)) });
  }

  /** The Enter that people type after a y can close a quick result unread, so its gist stays on screen. */
  #dismiss({ status, message }: Outcome): void {
    const { word, tone } = OUTCOME_LOOKS[status];
    this.ui.close(this);
    this.ui.notify(`${word}: ${message}`, tone);
  }

  async #run(plan: Plan): Promise<void> {
    this.#enter({ name: 'running', plan, progress: '' });
    const onProgress = (progress: string) => this.#enter({ name: 'running', plan, progress });
    const outcome = await applyPlan(this.#host, plan, { onProgress });
    this.#isOutcomeUnseen = true;
    this.#enter({ name: 'ended', plan, outcome });
    this.options.onOutcome(plan, outcome);
  }

  #enter(stage: Stage): void {
    this.#stage = stage;
    this.#scroller = new Scroller();
    this.ui.redraw();
  }
}
