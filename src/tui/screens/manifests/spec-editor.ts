import { basename } from 'node:path';
import { editText } from '../../../host/interactive/text-programs.js';
import { decodeText } from '../../../text/decode.js';
import { SolopsError } from '../../../text/errors.js';
import type { Ui } from '../../ui.js';
import { errorParagraphs, Message } from '../../views/message.js';
import { Picker } from '../../views/picker.js';
import { span } from '../../widgets/styled.js';
import type { Draft } from './draft.js';

const NEW_SPEC = `# A spec needs at least a name and a start command.
# name: site/web
# start: /opt/web/bin/server
`;

/** Takes a form's spec to the user's editor, and back. An edit that cannot be taken is kept for another try. */
export class SpecEditor {
  #rejected: Uint8Array | undefined;

  constructor(
    private readonly ui: Ui,
    private readonly onEdited: (draft: Draft) => void,
  ) {}

  get hasRejectedEdit(): boolean {
    return this.#rejected !== undefined;
  }

  forget(): void {
    this.#rejected = undefined;
  }

  open(draft: Draft): void {
    const edit = (rejected?: Uint8Array) => this.ui.attempt(() => this.#edit(draft, rejected));
    if (!this.#rejected) {
      edit();
      return;
    }
    const choices = [
      { name: 'go on', about: 'Edit the text as you left it', run: () => edit(this.#rejected) },
      { name: 'start again', about: 'Edit what the form has now', run: () => edit() },
    ];
    this.ui.open(new Picker(this.ui, { title: 'Your last edit was not taken into the form', choices }));
  }

  async #edit(draft: Draft, rejected: Uint8Array | undefined): Promise<void> {
    const formText = Buffer.from(draft.isEmpty ? NEW_SPEC : draft.specText());
    const file = { name: basename(draft.specPath), content: rejected ?? formText };
    const { content, failure } = await this.ui.lendTerminal((loan) => editText(file, loan));
    if (formText.equals(content)) {
      if (failure) throw new SolopsError(failure, { help: 'The form is as it was.' });
      this.forget();
      this.ui.notify('The spec was not changed.');
      return;
    }
    this.#rejected = content;
    try {
      if (failure) throw new SolopsError(failure);
      this.onEdited(draft.withSpecText(decodeText(content, { file: draft.specPath })));
      this.forget();
      this.ui.notify('The form has your edit.', 'good');
    } catch (error) {
      const advice = 'The form is as it was, and your edit is kept: E goes back to it.';
      this.ui.open(
        new Message(this.ui, span('The edit was not taken', 'warning'), [...errorParagraphs(error), '', advice]),
      );
    }
  }
}
