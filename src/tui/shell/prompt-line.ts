import { textWidth } from '../../text/width.js';
import type { Actions } from '../keys.js';
import type { KeyPress } from '../terminal/key-decoder.js';
import type { PromptRequest } from '../ui.js';
import { type StyledLine, span } from '../widgets/styled.js';
import { TextInput } from '../widgets/text-input.js';

/** A question at the foot of the screen. */
export class PromptLine {
  readonly isModal = true;
  readonly isTyping = true;
  readonly #input: TextInput;

  constructor(
    private readonly request: PromptRequest,
    private readonly close: () => void,
  ) {
    this.#input = new TextInput(request.value);
  }

  type(press: KeyPress): boolean {
    if (!this.#input.handle(press)) return false;
    this.request.onChange?.(this.#input.value);
    return true;
  }

  actions(): Actions {
    return {
      accept: () => {
        this.close();
        this.request.onAccept?.(this.#input.value);
      },
      cancel: () => {
        this.close();
        this.request.onCancel?.();
      },
    };
  }

  draw(width: number): StyledLine {
    const { label } = this.request;
    return [span(` ${label}`, 'accent'), ...this.#input.draw(width - textWidth(label) - 2)];
  }
}
