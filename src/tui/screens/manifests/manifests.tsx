import { isDeepStrictEqual } from 'node:util';
import type { ReactElement } from 'react';
import type { Generated } from '../../../manifest/generate/generate.js';
import { formatDiagnostics } from '../../../manifest/report/text.js';
import { prepareImport } from '../../../services/plans/import/plan.js';
import { SolopsError } from '../../../text/errors.js';
import { PLATFORM_NAMES, type Platform } from '../../../text/platform-names.js';
import type { Actions } from '../../keys.js';
import type { KeyPress } from '../../terminal/key-decoder.js';
import type { Screen, Ui } from '../../ui.js';
import { confirmDiscarding } from '../../views/discard.js';
import { Message } from '../../views/message.js';
import { Pager } from '../../views/pager.js';
import { saveFile, typedPath } from '../../views/save-file.js';
import { inside, Pane } from '../../widgets/pane.js';
import { Scroller } from '../../widgets/scroller.js';
import type { Size } from '../../widgets/size.js';
import { SideBySide, Stacked, WIDE } from '../../widgets/split.js';
import { line, plainText, prose, type StyledLine, span } from '../../widgets/styled.js';
import { Draft } from './draft.js';
import { openFile } from './open-file.js';
import { diagnosticLines, verdictSpan, xmlLines } from './preview.js';
import { serviceCompletion } from './service-names.js';
import { SpecEditor } from './spec-editor.js';
import { fieldAt } from './spec-fields.js';

const HINT_ROWS = 2;
const WELCOME = 'Press Enter and type a name and a start command, or o to open a spec, a manifest or a systemd unit.';

/** A form that makes a manifest, beside its XML and its diagnostics. */
export class ManifestsScreen implements Screen {
  isTyping = false;
  readonly #scroller = new Scroller();
  readonly #completion = serviceCompletion(() => this.ui.data.feeds.services.value);
  #draft = new Draft();
  #generated: Generated | undefined;
  #generatedFrom: unknown;
  /** The XML before the last edit, until the preview has scrolled to what changed. */
  #earlierXml: string | undefined;

  readonly #editor: SpecEditor;

  constructor(private readonly ui: Ui) {
    this.#editor = new SpecEditor(ui, (draft) => this.#start(draft));
    this.#draft.form.completion = this.#completion;
  }

  get unsavedWork(): string | undefined {
    if (this.#editor.hasRejectedEdit) return 'Your edit of the spec';
    return this.#draft.isUnsaved ? 'The manifest in the form' : undefined;
  }

  type(press: KeyPress): boolean {
    return this.isTyping && this.#draft.form.type(press);
  }

  actions(): Actions {
    const { form, isEmpty } = this.#draft;
    const setTyping = (isTyping: boolean) => () => {
      this.isTyping = isTyping;
    };
    const saveManifest = !isEmpty && (() => this.ui.attempt(() => this.#saveXml()));
    if (this.isTyping)
      return { ...form.actions(), advance: () => form.moveFocus(1), stopEditing: setTyping(false), saveManifest };
    return {
      editForm: setTyping(true),
      down: () => form.moveFocus(1),
      up: () => form.moveFocus(-1),
      detailDown: () => this.#scroller.scroll(3),
      detailUp: () => this.#scroller.scroll(-3),
      editSpec: () => this.#editor.open(this.#draft),
      openFile: () => this.#afterSaving(() => this.#askForFile()),
      saveManifest,
      ...(!isEmpty && {
        importManifest: () => this.#import(false),
        importAndEnable: () => this.#import(true),
        saveSpec: () => this.ui.attempt(() => this.#saveSpec()),
        viewXml: () => this.#viewXml(),
        newManifest: () => this.#afterSaving(() => this.#start(new Draft())),
      }),
    };
  }

  draw(size: Size): ReactElement {
    this.#regenerate();
    const panes = {
      ...size,
      first: (part: Size) => this.#drawForm(part),
      second: (part: Size) => this.#drawPreview(part),
    };
    if (size.width >= WIDE) return <SideBySide {...panes} firstWidth={Math.round(size.width * 0.42)} />;
    return <Stacked {...panes} firstHeight={Math.round(size.height * 0.58)} />;
  }

  /** The host's, unless it is no SunOS host: then the spec's own. */
  get #platform(): Platform | undefined {
    const { platform } = this.ui.host.facts;
    return platform === 'other' ? undefined : platform;
  }

  #regenerate(): void {
    const from = [this.#draft.spec, this.#platform];
    if (isDeepStrictEqual(from, this.#generatedFrom)) return;
    this.#generatedFrom = from;
    this.ui.attempt(async () => {
      const generated = this.#draft.isEmpty ? undefined : await this.#draft.generate(this.#platform);
      if (this.#generatedFrom !== from) return;
      this.#earlierXml = this.#generated?.preview;
      this.#generated = generated;
      this.ui.redraw();
    });
  }

  #drawForm(size: Size): ReactElement {
    const { width, height } = inside(size);
    const { form, spec, title, isUnsaved } = this.#draft;
    const errors = (this.#generated?.diagnostics ?? []).filter(({ severity }) => severity === 'error');
    const faulty = new Set(errors.flatMap(({ path }) => fieldAt(path, spec) ?? []));
    const fields = form.draw({ width, height: height - HINT_ROWS }, { active: this.isTyping, faulty });
    const lines = [...fields, ...form.hintLines(width, this.isTyping)];
    const status = line(isUnsaved && span('unsaved ', 'warning'), this.isTyping && span('editing', 'accent'));
    return (
      <Pane
        {...size}
        title={[span(title ?? 'New manifest', 'strong')]}
        status={status}
        footnote={form.footnote()}
        lines={lines}
      />
    );
  }

  #drawPreview(size: Size): ReactElement {
    const { width, height } = inside(size);
    const generated = this.#generated;
    const title = [
      span(`XML for ${PLATFORM_NAMES[this.#platform ?? this.#draft.spec.platform ?? 'illumos']}`, 'strong'),
    ];
    if (!generated) return <Pane {...size} title={title} lines={prose(WELCOME, width)} />;
    const problems = diagnosticLines(generated, width).slice(0, generated.xml ? Math.ceil(height / 2) : height);
    const xml = xmlLines(generated.preview, width);
    this.#scrollToEdit(xml, width);
    const lines = [...problems, ...this.#scroller.visible(xml, height - problems.length)];
    return (
      <Pane
        {...size}
        title={title}
        status={[verdictSpan(generated)]}
        footnote={this.#scroller.footnote('(v shows all)')}
        lines={lines}
        onScroll={(by) => this.#scroller.scroll(by)}
      />
    );
  }

  #scrollToEdit(xml: StyledLine[], width: number): void {
    if (this.#earlierXml === undefined) return;
    const earlier = xmlLines(this.#earlierXml, width).map(plainText);
    const changed = xml.findIndex((row, index) => plainText(row) !== earlier[index]);
    if (changed !== -1) this.#scroller.top = Math.max(0, changed - 1);
    this.#earlierXml = undefined;
  }

  #viewXml(): void {
    const generated = () => this.#generated ?? { preview: '', diagnostics: [] };
    const lines = (width: number) => [...diagnosticLines(generated(), width), ...xmlLines(generated().preview, width)];
    this.ui.open(
      new Pager(this.ui, {
        title: () => [span(this.#draft.xmlPath, 'strong')],
        status: () => [verdictSpan(generated())],
        lines,
        plainLines: () => generated().preview.split('\n'),
      }),
    );
  }

  #afterSaving(goOn: () => void): void {
    if (this.unsavedWork) confirmDiscarding(this.ui, this.unsavedWork, goOn);
    else goOn();
  }

  #start(draft: Draft): void {
    this.#draft = draft;
    draft.form.completion = this.#completion;
    this.#editor.forget();
    this.#generated = undefined;
    this.#generatedFrom = undefined;
    this.#scroller.top = 0;
    this.ui.redraw();
  }

  #askForFile(): void {
    const open = async (typed: string) => {
      const opened = await openFile(typedPath(typed));
      this.#start(new Draft(opened));
      if (opened.notes?.length)
        this.ui.open(new Message(this.ui, span('To review, from the systemd unit', 'warning'), opened.notes));
    };
    this.ui.prompt({ label: 'Open: ', onAccept: (typed) => this.ui.attempt(() => open(typed)) });
  }

  async #saveXml(): Promise<void> {
    const draft = this.#draft;
    saveFile(this.ui, draft.xmlPath, await draft.requireXml(this.#platform), (path) => draft.markSaved('xml', path));
  }

  #saveSpec(): void {
    const draft = this.#draft;
    saveFile(this.ui, draft.specPath, draft.specText(), (path) => draft.markSaved('spec', path));
  }

  #import(enable: boolean): void {
    const { host } = this.ui;
    const draft = this.#draft;
    this.ui.change(async () => {
      const input = { path: draft.xmlPath, source: await draft.requireXml(this.#platform) };
      const { plan, reports } = await prepareImport(host, [input], { enable });
      if (!plan) throw new SolopsError(reports.map((report) => formatDiagnostics(report)).join('\n'));
      return plan;
    });
  }
}
