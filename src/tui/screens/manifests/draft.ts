import { isDeepStrictEqual } from 'node:util';
import { type Generated, generateManifest } from '../../../manifest/generate/generate.js';
import { parseSpec } from '../../../manifest/spec/read.js';
import { specToYaml, updateSpecYaml } from '../../../manifest/spec/to-yaml.js';
import type { Spec } from '../../../manifest/spec/types.js';
import { SolopsError } from '../../../text/errors.js';
import type { Platform } from '../../../text/platform-names.js';
import { Form } from '../../widgets/form.js';
import { FIELDS, type FieldName } from './fields.js';
import type { OpenedFile } from './open-file.js';
import { specOf, valuesOf } from './spec-fields.js';

/** A manifest being made: the form, and the file that it was opened from. */
export class Draft {
  readonly form: Form<FieldName>;
  /** Undefined while no file has this draft's text. */
  #saved: Spec | undefined;
  #xmlPath: string | undefined;
  #specPath: string | undefined;

  constructor(private readonly opened: OpenedFile = { spec: {} }) {
    this.form = new Form(FIELDS, valuesOf(opened.spec));
    this.#saved = this.spec;
    this.#xmlPath = opened.xmlPath;
    this.#specPath = opened.specFile?.path;
  }

  get spec(): Spec {
    return specOf(this.opened.spec, this.form.values());
  }

  get isEmpty(): boolean {
    return Object.keys(this.spec).length === 0;
  }

  get isUnsaved(): boolean {
    return !isDeepStrictEqual(this.spec, this.#saved);
  }

  get title(): string | undefined {
    return this.#specPath ?? this.#xmlPath;
  }

  get xmlPath(): string {
    return this.#xmlPath ?? `${this.#stem}.xml`;
  }

  get specPath(): string {
    return this.#specPath ?? `${this.#stem}.yaml`;
  }

  generate(platform: Platform | undefined): Promise<Generated> {
    return generateManifest(this.spec, { platform, path: this.xmlPath });
  }

  /** From the form as it is now, never from the preview, which can be a key behind. */
  async requireXml(platform: Platform | undefined): Promise<string> {
    const { xml, diagnostics } = await this.generate(platform);
    if (xml !== undefined) return xml;
    const errors = diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => `- ${message}`);
    throw new SolopsError(['The manifest has errors:', ...errors].join('\n'));
  }

  /** An opened spec keeps its comments, variables and base where it can. */
  specText(): string {
    const { specFile } = this.opened;
    return (specFile && updateSpecYaml(specFile.text, this.spec, { file: specFile.path })) ?? specToYaml(this.spec);
  }

  /** The draft after its spec was edited as text. Throws if that is no spec. */
  withSpecText(text: string): Draft {
    const path = this.specPath;
    const { spec } = parseSpec(text, { file: path });
    const draft = new Draft({ spec, xmlPath: this.#xmlPath, specFile: { path, text } });
    draft.#specPath = this.#specPath;
    draft.#saved = undefined;
    return draft;
  }

  markSaved(kind: 'xml' | 'spec', path: string): void {
    this.#saved = this.spec;
    if (kind === 'xml') this.#xmlPath = path;
    else this.#specPath = path;
  }

  get #stem(): string {
    const opened = this.#specPath ?? this.#xmlPath;
    return opened?.replace(/\.[^./]*$/, '') ?? (this.spec.name?.split('/').at(-1) || 'manifest');
  }
}
