import { articleOfCase } from '../article.js';
import type { Component, FaultCase } from '../model.js';
import { FlatFields } from './flat-fields.js';
import { opensSuspectLayout, SuspectBlocks } from './suspect-blocks.js';

type ProseName = 'description' | 'response' | 'impact' | 'action';

const PROSE = /^(Description|Response|Impact|Action) ?: ?(.*)$/s;
const SUPPRESSED = /^\.\.\. ?(\d{1,9}) more entries/;

/** Reads the lines beneath one case's summary row, in whichever layout they are. */
export class CaseReader {
  /** Whether anything followed the summary row. */
  hasBody = false;
  #fields: FlatFields | SuspectBlocks;
  #prose: ProseName | undefined;

  constructor(readonly fault: FaultCase) {
    this.#fields = new FlatFields(fault);
  }

  get isInProse(): boolean {
    return this.#prose !== undefined;
  }

  /** Returns whether the line was understood. `mayContinue` is false for a line that stands apart from prose. */
  read(text: string, mayContinue: boolean): boolean {
    const { fault } = this;
    const suppressed = SUPPRESSED.exec(text)?.[1];
    if (suppressed !== undefined) {
      fault.suppressedEntries = (fault.suppressedEntries ?? 0) + Number(suppressed);
      return true;
    }
    this.hasBody = true;
    const [, label, value] = PROSE.exec(text) ?? [];
    const name = label?.toLowerCase() as ProseName | undefined;
    if (name && fault[name] === undefined) {
      this.#prose = name;
      fault[name] = value;
      return true;
    }
    // A label that comes twice is another case's, whose heading is lost.
    if (name || (this.#prose && !mayContinue)) this.#prose = undefined;
    if (this.#prose) {
      fault[this.#prose] += fault[this.#prose] === '' ? text : ` ${text}`;
      return true;
    }
    return !name && fault.description === undefined && this.#readField(text);
  }

  /** `expectsBody` is false for the layouts that give a case no prose. */
  finish(expectsBody: boolean): FaultCase {
    const { fault } = this;
    const fields = this.#fields;
    fields.close();
    fault.affected = distinct(fault.affected);
    fault.problemIn = distinct(fault.problemIn);
    fault.frus = distinct(fault.frus);
    fault.classes = [...new Set(fault.suspects.flatMap((suspect) => suspect.class || []))];
    fault.affects = fault.affected.flatMap(({ fmri }) => fmri ?? []);
    fault.article = articleOfCase(fault);
    const lacksSuspects = fields instanceof SuspectBlocks && fields.lacksSuspects;
    fault.cutOff ||= lacksSuspects || (expectsBody && fault.action === undefined);
    return fault;
  }

  #readField(text: string): boolean {
    if (this.#fields instanceof FlatFields && opensSuspectLayout(text)) {
      this.#fields.close();
      this.#fields = new SuspectBlocks(this.fault);
    }
    return this.#fields.read(text);
  }
}

/** Several suspects can name one part. It is listed once, with the certainty of the likeliest. */
function distinct(components: Component[]): Component[] {
  const byName = new Map<string, Component>();
  for (const component of components) {
    const key = `${component.label}\n${component.fmri}`;
    const first = byName.get(key);
    if (!first) byName.set(key, component);
    else if (first.certainty !== undefined && component.certainty !== undefined) {
      first.certainty = Math.max(first.certainty, component.certainty);
      first.suspectCount = (first.suspectCount ?? 1) + 1;
    }
  }
  return [...byName.values()];
}
