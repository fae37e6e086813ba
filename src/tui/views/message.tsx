import type { ReactElement } from 'react';
import { causeOf, SolopsError } from '../../text/errors.js';
import type { Actions } from '../keys.js';
import type { Ui, View } from '../ui.js';
import { inside, Pane } from '../widgets/pane.js';
import { Scroller } from '../widgets/scroller.js';
import type { Size } from '../widgets/size.js';
import { prose, type Span, span } from '../widgets/styled.js';

/** Something to read and close. */
export class Message implements View {
  readonly isModal = true;
  readonly #scroller = new Scroller();

  constructor(
    private readonly ui: Ui,
    private readonly title: Span,
    private readonly paragraphs: string[],
  ) {}

  static ofError(ui: Ui, error: unknown): Message {
    return new Message(ui, span('Cannot do that', 'critical'), errorParagraphs(error));
  }

  actions(): Actions {
    return { ...this.#scroller.actions(), dismiss: () => this.ui.close(this) };
  }

  draw(size: Size): ReactElement {
    const { width, height } = inside(size);
    const lines = this.#scroller.visible(prose(this.paragraphs.join('\n'), width), height);
    return <Pane {...size} title={[this.title]} footnote={this.#scroller.footnote()} lines={lines} />;
  }
}

export function errorParagraphs(error: unknown): string[] {
  if (!(error instanceof SolopsError)) return [`Internal error: ${causeOf(error)}`];
  return error.help ? [error.message, error.help] : [error.message];
}
