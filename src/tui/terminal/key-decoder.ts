import { type MouseReport, readMouseReport } from './mouse-report.js';

export interface KeyPress {
  /** A printable character as itself, or a name such as `up`, `enter`, `ctrl+d` or `paste`. */
  name: string;
  /** What it would type into a field. */
  text?: string;
  /** Set if the name is `mouse`. */
  mouse?: MouseReport;
}

const ESCAPE = '\x1b';
const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';
const WHOLE_SEQUENCE = /^\x1b(?:\[\[[A-E]|\[[0-?]*[ -/]*[@-~]|O\d*[@-~])/;
const ABANDONED_SEQUENCE = /^\x1b\[[ -?]*/;
const SEQUENCE_SO_FAR = /^\x1b(?:\[\[|\[[0-?]*[ -/]*|O\d*)?$/;
// What may be the start of a mouse report, whole or not, once Esc has been seen.
const MOUSE_REPORT_SO_FAR = /^\x1b(?:\[(?:<[\d;-]*|M.{0,2})?)?$/s;
const MOUSE_REPORT_GOES_ON = /^\x1b\[(?:$|M|<[\d;-]*(?:[Mm\x00-\x1f]|$))/;
const ESCAPE_KEY_WAIT_MS = 40;
const LATE_INPUT_WAIT_MS = 2000;

// The sequences ending in z come from the Sun console.
const SEQUENCES: Record<string, string[]> = {
  up: ['[A', 'OA'],
  down: ['[B', 'OB'],
  right: ['[C', 'OC'],
  left: ['[D', 'OD'],
  home: ['[H', 'OH', '[1~', '[7~', '[214z'],
  end: ['[F', 'OF', '[4~', '[8~', '[220z'],
  pageup: ['[5~', '[216z'],
  pagedown: ['[6~', '[222z'],
  delete: ['[3~'],
  'shift+tab': ['[Z'],
};
const NAME_OF_SEQUENCE = new Map(
  Object.entries(SEQUENCES).flatMap(([name, sequences]) => sequences.map((sequence) => [ESCAPE + sequence, name])),
);
const CONTROL_NAMES: Record<string, string> = {
  '\r': 'enter',
  '\n': 'enter',
  '\t': 'tab',
  '\x7f': 'backspace',
  '\b': 'backspace',
  [ESCAPE]: 'escape',
};

/**
 * Turns terminal input into key presses. It stands in for Ink's useInput, which crashes on unmapped sequences, merges
 * keys that arrive together, and cannot tell a paste from typing: pasted text must never run an action.
 */
export class KeyDecoder {
  #pending = '';
  /** What was pending at the last flush. A slow line can cut a mouse report anywhere, and its rest is not keys. */
  #cutShort = '';

  /** Whether input ended inside what may be a sequence. If nothing follows soon, call `flush`. */
  get isWaiting(): boolean {
    return this.#cutShort !== '' || (this.#pending !== '' && !this.#pending.startsWith(PASTE_START));
  }

  /** How long to wait before the flush. */
  get patienceMs(): number {
    return this.#cutShort === '' ? ESCAPE_KEY_WAIT_MS : LATE_INPUT_WAIT_MS;
  }

  push(input: string): KeyPress[] {
    if (MOUSE_REPORT_GOES_ON.test(this.#cutShort + input)) this.#pending += this.#cutShort;
    this.#cutShort = '';
    this.#pending += input;
    const presses: KeyPress[] = [];
    while (this.#pending !== '') {
      const next = readKey(this.#pending);
      if (!next) break;
      this.#pending = this.#pending.slice(next.length);
      if (next.press) presses.push(next.press);
    }
    return presses;
  }

  flush(): KeyPress[] {
    const wasEscapeKey = this.#pending === ESCAPE;
    this.#cutShort = MOUSE_REPORT_SO_FAR.test(this.#pending) ? this.#pending : '';
    this.#pending = '';
    return wasEscapeKey ? [{ name: 'escape' }] : [];
  }
}

/** Undefined when more input is needed. An unknown sequence has a length and no key. */
function readKey(input: string): { length: number; press?: KeyPress } | undefined {
  if (input.startsWith(PASTE_START)) {
    const end = input.indexOf(PASTE_END);
    if (end === -1) return undefined;
    return { length: end + PASTE_END.length, press: { name: 'paste', text: input.slice(PASTE_START.length, end) } };
  }
  const mouse = readMouseReport(input);
  if (mouse) {
    const { text, isWhole, report } = mouse;
    return isWhole ? { length: text.length, press: report && { name: 'mouse', mouse: report } } : undefined;
  }
  if (SEQUENCE_SO_FAR.test(input)) return undefined;
  const sequence = WHOLE_SEQUENCE.exec(input)?.[0];
  if (sequence) {
    const name = NAME_OF_SEQUENCE.get(sequence);
    return { length: sequence.length, press: name ? { name } : undefined };
  }
  const abandoned = ABANDONED_SEQUENCE.exec(input)?.[0];
  if (abandoned) return { length: abandoned.length };
  const code = input.codePointAt(0) ?? 0;
  const character = String.fromCodePoint(code);
  const control = CONTROL_NAMES[character] ?? (code < 0x20 ? `ctrl+${String.fromCharCode(code + 0x60)}` : undefined);
  const press = control ? { name: control } : { name: character === ' ' ? 'space' : character, text: character };
  return { length: character.length, press };
}
