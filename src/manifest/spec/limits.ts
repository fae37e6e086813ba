import { InputError, type InputPlace } from '../../text/errors.js';
import { MEGABYTE } from '../../text/read-input.js';

/** For a spec and for a systemd unit. */
export const MAX_FILE_BYTES = MEGABYTE;
export const MAX_DEPTH = 64;
export const MAX_FILES = 32;
/** Words, marks and blanks in one YAML file. */
export const MAX_TOKENS = 250_000;
export const MAX_ELEMENTS = 50_000;
const MAX_VALUES = 50_000;
const MAX_CHARACTERS = 8 * MEGABYTE;

/** Aliases, variables and `each_instance` all multiply a spec; this stops them before memory does. */
export class Budget {
  #values = 0;
  #characters = 0;

  spend(characters: number, place: InputPlace): void {
    this.#values += 1;
    this.#characters += characters;
    if (this.#values <= MAX_VALUES && this.#characters <= MAX_CHARACTERS) return;
    const limit =
      this.#values > MAX_VALUES ? `${MAX_VALUES} keys and values` : `${MAX_CHARACTERS / MEGABYTE} MB of text`;
    throw new InputError(`the spec expands to more than the limit of ${limit}`, place);
  }
}

export function checkDepth(depth: number, place: InputPlace): void {
  if (depth > MAX_DEPTH) throw new InputError(`this is nested deeper than the limit of ${MAX_DEPTH} levels`, place);
}
