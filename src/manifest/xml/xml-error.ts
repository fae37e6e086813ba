import { InputError } from '../../text/errors.js';
import type { Place } from './source-file.js';

export type XmlRule =
  'xml-syntax' | 'not-a-manifest' | 'encoding' | 'entity' | 'limit' | 'xinclude' | 'typographic-quotes';

/** A file cannot be read as XML. It carries what a diagnostic needs. */
export class XmlError extends InputError {
  override name = 'XmlError';
  readonly rule: XmlRule;
  readonly place: Place;

  constructor(rule: XmlRule, place: Place, reason: string, help?: string) {
    super(reason, { file: place.file.path, ...place.file.positionOf(place.offset), help });
    this.rule = rule;
    this.place = place;
  }
}
