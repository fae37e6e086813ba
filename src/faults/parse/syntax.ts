import type { Component, FaultCase, Properties } from '../model.js';

/** fmd's UUIDs need not follow RFC 4122. */
const UUID = /(?<![\w-])[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}(?![\w-])/i;
const FIELD = /^([A-Z][\w.]{0,30}(?: [\w.]{1,30}){0,2}) ?:(?!\/\/) ?(.*)$/s;
const CERTAINTY = / (?:(\d{1,6}) @ )?(?:max )?(\d{1,3})%$/;

export interface LabelledLine {
  name: string;
  value: string;
}

export interface Row {
  time: string;
  uuid: string;
  /** The words after the UUID. */
  rest: string[];
}

/** Trimmed, with each run of white space as one space. The other functions here take such text. */
export function squeeze(text: string): string {
  return text.trim().replace(/\s+/g, ' ');
}

export function isUuid(text: string): boolean {
  return text.length === 36 && UUID.test(text);
}

export function isFmri(text: string): boolean {
  return /^[a-z][a-z-]{0,30}:\//.test(text);
}

/** A table row, split at its UUID since a locale can lengthen the time. The time keeps its inner spaces. */
export function splitRow(rawText: string): Row | undefined {
  const match = UUID.exec(rawText);
  if (!match) return undefined;
  const time = rawText.slice(0, match.index).trim();
  if (time !== '' && (time.length > 40 || !/\d\d(?::\d\d|\d\d)(?:\.\d+)?(?: ?[A-Z]{1,4})?$/.test(time)))
    return undefined;
  const rest = squeeze(rawText.slice(match.index + match[0].length));
  return { time, uuid: match[0], rest: rest === '' ? [] : rest.split(' ') };
}

/** `Label : value` */
export function splitField(text: string): LabelledLine | undefined {
  const [, name, value] = FIELD.exec(text) ?? [];
  return name === undefined ? undefined : { name, value: value ?? '' };
}

/** Takes a trailing `50%`, `max 50%` or `2 @ max 50%` off a list item. */
export function splitCertainty(text: string): { name: string; certainty?: number; suspectCount?: number } {
  const match = CERTAINTY.exec(text);
  if (!match) return { name: text };
  const item = { name: text.slice(0, match.index), certainty: Number(match[2]) };
  return match[1] === undefined ? item : { ...item, suspectCount: Number(match[1]) };
}

/** `"label" (fmri)`, a bare FMRI or, on ILOM, a bare location. */
export function readFru(text: string): Component {
  const { name, ...certainty } = splitCertainty(text);
  const labelEnd = name.startsWith('"') ? name.search(/" ?\(/) : -1;
  if (labelEnd > 0) {
    const fmri = name.slice(name.indexOf('(', labelEnd) + 1).replace(/\)$/, '');
    return { label: name.slice(1, labelEnd), fmri, ...certainty };
  }
  const bare = unquote(name);
  return isFmri(bare) ? { fmri: bare, ...certainty } : { label: bare, ...certainty };
}

export function unquote(text: string): string {
  return text.startsWith('"') ? text.slice(1).replace(/"$/, '') : text;
}

/** LabelledLine names start with a capital, so none can reach the prototype. */
export function withProperty(properties: Properties | undefined, { name, value }: LabelledLine): Properties {
  return Object.assign(properties ?? {}, { [name]: unquote(value) });
}

export function newCase(fields: Partial<FaultCase> = {}): FaultCase {
  return {
    ...fields,
    injected: fields.injected ?? false,
    classes: [],
    suspects: [],
    affects: [],
    affected: [],
    problemIn: [],
    frus: [],
    serials: [],
    repeats: [],
    cutOff: false,
  };
}
