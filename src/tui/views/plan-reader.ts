import type { PlanSummary } from '../../host/plan.js';
import type { Actions } from '../keys.js';
import { Scroller } from '../widgets/scroller.js';
import type { Size } from '../widgets/size.js';
import type { StyledLine } from '../widgets/styled.js';
import { type PlanLines, planLines } from './plan-lines.js';

/** Scrolls through a plan, and knows whether all of its consequences and its diff have been on screen. */
export class PlanReader {
  readonly scroller = new Scroller();
  #laidOut: (PlanLines & { width: number }) | undefined;
  /** Every line above this one has been on screen. A jump to the end does not move it. */
  #firstUnseen = 0;
  #isRead = false;

  constructor(private readonly summary: PlanSummary) {}

  get isRead(): boolean {
    return this.#isRead;
  }

  get linesLeft(): number {
    return (this.#laidOut?.toRead ?? 0) - this.#firstUnseen;
  }

  actions(): Actions {
    const showUnseen = () => {
      this.scroller.top = this.#firstUnseen;
    };
    return { ...this.scroller.actions(), ...(!this.#isRead && { pageDown: showUnseen }) };
  }

  /** The lines in view, which from now on count as seen. */
  show({ width, height }: Size): StyledLine[] {
    const { lines, toRead } = this.#layOut(width);
    const visible = this.scroller.visible(lines, height);
    const { top } = this.scroller;
    if (top <= this.#firstUnseen) this.#firstUnseen = Math.max(this.#firstUnseen, top + visible.length);
    this.#isRead ||= this.#firstUnseen >= toRead;
    return visible;
  }

  #layOut(width: number): PlanLines {
    if (this.#laidOut?.width === width) return this.#laidOut;
    this.#laidOut = { ...planLines(this.summary, width), width };
    // The lines wrap differently now, so the count of those seen no longer holds.
    this.#firstUnseen = 0;
    if (!this.#isRead) this.scroller.top = 0;
    return this.#laidOut;
  }
}
