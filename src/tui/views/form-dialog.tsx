import type { ReactElement } from 'react';
import type { Actions } from '../keys.js';
import type { KeyPress } from '../terminal/key-decoder.js';
import type { Ui, View } from '../ui.js';
import { type Field, Form, type FormValues } from '../widgets/form.js';
import { inside, Pane } from '../widgets/pane.js';
import type { Size } from '../widgets/size.js';
import { line, prose, span } from '../widgets/styled.js';
import { errorParagraphs } from './message.js';

export interface FormPage<Name extends string> {
  title?: string;
  fields: Field<Name>[];
  /** Throws to keep the user on this page. */
  check?(values: FormValues<Name>): void;
}

export interface FormDialogOptions<Name extends string> {
  title: string;
  pages: FormPage<Name>[];
  values?: Partial<FormValues<Name>>;
  /** Throws to refuse the values. The form stays open, with all that was typed, until `close` is called. */
  submit(values: FormValues<Name>, close: () => void): void;
}

/** A form of one page, or a wizard of several. */
export class FormDialog<Name extends string> implements View {
  readonly isModal = true;
  readonly isTyping = true;
  readonly #forms: Form<Name>[];
  #page = 0;
  #problem: string | undefined;

  constructor(
    private readonly ui: Ui,
    private readonly options: FormDialogOptions<Name>,
  ) {
    this.#forms = options.pages.map((page) => new Form(page.fields, options.values));
  }

  get #form(): Form<Name> {
    return this.#forms[this.#page] as Form<Name>;
  }

  type(press: KeyPress): boolean {
    return this.#form.type(press);
  }

  actions(): Actions {
    const form = this.#form;
    return {
      ...form.actions(),
      advance: () => (form.isOnLastField ? this.#goOn() : form.moveFocus(1)),
      submit: () => this.#goOn(),
      previousPage: this.#page > 0 && (() => this.#turnTo(this.#page - 1)),
      cancel: this.#page === 0 && (() => this.ui.close(this)),
    };
  }

  draw(size: Size): ReactElement {
    const { width, height } = inside(size);
    const { pages } = this.options;
    const notes = [
      [],
      ...prose(this.#form.focused?.hint ?? '', width, 'muted'),
      ...(this.#problem ? prose(this.#problem, width, 'critical') : []),
    ];
    const fields = this.#form.draw({ width, height: Math.max(1, height - notes.length) });
    const step = pages.length > 1 && `, step ${this.#page + 1} of ${pages.length}: ${pages[this.#page]?.title}`;
    return <Pane {...size} title={line(span(this.options.title, 'strong'), step)} lines={[...fields, ...notes]} />;
  }

  #turnTo(page: number): void {
    this.#page = page;
    this.#problem = undefined;
  }

  #goOn(): void {
    const values: FormValues<Name> = Object.assign({}, ...this.#forms.map((form) => form.values()));
    try {
      this.options.pages[this.#page]?.check?.(values);
      this.#problem = undefined;
      if (this.#page < this.#forms.length - 1) this.#turnTo(this.#page + 1);
      else this.options.submit(values, () => this.ui.close(this));
    } catch (error) {
      this.#problem = errorParagraphs(error).join('\n');
    }
  }
}
