import { didYouMean } from '../../text/suggest.js';
import { type DetailedDiagnostic, type Diagnostic, EXCERPT_REACH, type FileReport } from '../diagnostic.js';
import type { Report } from '../model/bundle.js';
import { shown } from '../model/wording.js';
import { type RuleName, SILENCEABLE_RULES, severityOf } from '../rules.js';
import type { Place, SourceFile } from '../xml/source-file.js';
import type { XmlDocument } from '../xml/tree.js';
import { XmlError } from '../xml/xml-error.js';
import { readSilences, type Silence } from './silences.js';

/** For each severity. Further warnings are only counted; a further error ends the check. */
export const MOST_DIAGNOSTICS = 500;

/** Collects what is wrong with one manifest. */
export class Findings {
  readonly #path: string;
  readonly #ignored: readonly string[];
  readonly #diagnostics = new Map<string, DetailedDiagnostic>();
  readonly #counts = { error: 0, warning: 0 };
  readonly #silences: Silence[] = [];
  readonly #placesWithErrors = new Set<string>();
  #settled = new Set<string>();
  #silenced = 0;
  #omitted = 0;

  constructor(path: string, ignored: readonly string[] = []) {
    this.#path = path;
    this.#ignored = ignored;
  }

  readonly report: Report = (rule, place, message, help, inSpec) => {
    const severity = severityOf(rule);
    const where = `${place.offset} ${place.file.path}`;
    const key = `${where} ${message}`;
    if (this.#diagnostics.has(key) || (severity === 'error' && rule !== 'limit' && this.#settled.has(where))) return;
    if (this.#isSilenced(rule, place)) {
      this.#silenced += 1;
    } else if (this.#counts[severity] >= MOST_DIAGNOSTICS && SILENCEABLE_RULES.includes(rule)) {
      if (severity === 'error') throw new XmlError('limit', place, `stopped after ${MOST_DIAGNOSTICS} errors`);
      this.#omitted += 1;
    } else {
      this.#counts[severity] += 1;
      if (severity === 'error') this.#placesWithErrors.add(where);
      this.#diagnostics.set(key, {
        severity,
        rule,
        ...place.file.positionOf(place.offset),
        message,
        help,
        ...this.#source(place),
        inSpec,
      });
    }
  };

  /** From now on, a place that has an error gets no further one: that would be the same fault seen again. */
  endStage(): void {
    if (this.#placesWithErrors.size > this.#settled.size) this.#settled = new Set(this.#placesWithErrors);
  }

  has(...rules: RuleName[]): boolean {
    return [...this.#diagnostics.values()].some(({ rule }) => (rules as string[]).includes(rule));
  }

  /** Reads the file's `solops-ignore` comments. */
  readSilences(document: XmlDocument): void {
    for (const silence of readSilences(document)) {
      this.#silences.push(silence);
      const unknown = silence.rules.find((rule) => !SILENCEABLE_RULES.includes(rule));
      if (unknown === undefined) continue;
      const help =
        didYouMean(unknown, SILENCEABLE_RULES) ?? "Give a rule's name, as shown in brackets after its message.";
      this.report('unknown-rule', silence.comment, `${shown(unknown)} is not a rule that can be silenced`, help);
    }
  }

  sorted(): DetailedDiagnostic[] {
    return [...this.#diagnostics.values()].sort(
      (a, b) => compareText(a.file ?? '', b.file ?? '') || a.line - b.line || a.column - b.column,
    );
  }

  toReport(): FileReport {
    return {
      path: this.#path,
      valid: this.#counts.error === 0,
      diagnostics: this.sorted().map(({ inSpec: _, ...diagnostic }) => diagnostic),
      ...(this.#silenced > 0 && { silenced: this.#silenced }),
      ...(this.#omitted > 0 && { omitted: this.#omitted }),
    };
  }

  #isSilenced(rule: RuleName, { file, offset }: Place): boolean {
    const covers = (silence: Silence) =>
      offset >= silence.start && offset < silence.end && silence.comment.file === file && silence.rules.includes(rule);
    return (this.#ignored.includes(rule) || this.#silences.some(covers)) && SILENCEABLE_RULES.includes(rule);
  }

  #source({ file, offset }: Place): Pick<Diagnostic, 'file' | 'excerpt'> {
    return {
      ...(file.path !== this.#path && { file: file.path }),
      ...(file.text !== '' && { excerpt: excerptAt(file, offset) }),
    };
  }
}

function excerptAt(file: SourceFile, offset: number): Diagnostic['excerpt'] {
  const lineStart = offset - file.positionOf(offset).column + 1;
  const start = Math.max(lineStart, offset - EXCERPT_REACH);
  const [text = ''] = file.text.slice(start, offset + EXCERPT_REACH).split(/[\r\n]/, 1);
  return { text, column: offset - start + 1 };
}

function compareText(first: string, second: string): number {
  return Number(first > second) - Number(first < second);
}
