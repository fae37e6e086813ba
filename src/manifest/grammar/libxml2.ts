import loadModule from 'libxml2-wasm/lib/libxml2raw.mjs';
import { requireWebAssembly } from '../../text/webassembly.js';

type Module = Awaited<ReturnType<typeof loadModule>>;

export interface LibxmlMessage {
  /** One of libxml2's xmlParserErrors. */
  code: number;
  text: string;
  line: number;
  column: number;
  isFatal: boolean;
}

export interface Judgement {
  wellFormed: boolean;
  /** True as well when no DTD was given. */
  valid: boolean;
  messages: LibxmlMessage[];
}

const PARSE = { noNetwork: 1 << 11, compact: 1 << 16, ignoreEncoding: 1 << 21, bigLines: 1 << 22, noExternal: 1 << 23 };
const PARSE_OPTIONS = PARSE.noNetwork | PARSE.compact | PARSE.ignoreEncoding | PARSE.bigLines | PARSE.noExternal;
/** Without a handler, libxml2 would print its errors and warnings. */
const QUIET = (1 << 5) | (1 << 6);
/** Byte offsets in libxml2's xmlError. */
const ERROR = { code: 4, message: 8, level: 12, line: 20, column: 40 };
const FATAL = 3;
const MAX_MESSAGES = 100;
const MAX_BYTES_PER_CODE_UNIT = 3;

let loading: Promise<Libxml2> | undefined;

export function loadLibxml2(): Promise<Libxml2> {
  loading ??= load();
  return loading;
}

async function load(): Promise<Libxml2> {
  requireWebAssembly();
  return new Libxml2(await loadModule());
}

/**
 * The few libxml2 calls that validation needs. The package's class wrappers cost more to load than a manifest does to
 * check, and do not show a DTD's declarations. The module sees neither the file system nor the network.
 */
export class Libxml2 {
  readonly #module: Module;
  readonly #encoder = new TextEncoder();
  #messages: LibxmlMessage[] = [];
  #onError: number | undefined;

  /** @internal The published types must not need libxml2-wasm. */
  constructor(module: Module) {
    this.#module = module;
    module._xmlInitParser();
  }

  /** The address of the parsed DTD, which is 0 if it cannot be parsed. It lasts as long as the process. */
  parseDtd(text: string): { address: number; messages: LibxmlMessage[] } {
    const module = this.#module;
    return this.#withInput(text, (context, buffer, length) => {
      const address = module._xmlCtxtParseDtd(context, module._xmlNewInputFromMemory(0, buffer, length, 0), 0, 0);
      return { address, messages: this.#messages };
    });
  }

  judge(text: string, dtdAddress?: number): Judgement {
    const module = this.#module;
    const judgement = this.#withInput(text, (context, buffer, length) => {
      const options = this.#onError === undefined ? PARSE_OPTIONS | QUIET : PARSE_OPTIONS;
      const document = module._xmlCtxtReadMemory(context, buffer, length, 0, 0, options);
      if (document === 0) return { wellFormed: false, valid: false, messages: this.#messages };
      this.#messages = [];
      const valid = dtdAddress === undefined || module._xmlCtxtValidateDtd(context, document, dtdAddress) === 1;
      module._xmlFreeDoc(document);
      return { wellFormed: true, valid, messages: this.#messages };
    });
    if (judgement.valid || this.#onError !== undefined) return judgement;
    this.collectMessages();
    return this.judge(text, dtdAddress);
  }

  /** Handing Wasm a callback takes longer than checking a manifest, so it is done only once a file has failed. */
  collectMessages(): void {
    this.#onError ??= this.#module.addFunction((_: number, error: number) => this.#collect(error), 'vii');
  }

  /** The integer or pointer in a struct's field. */
  field(address: number, offset: number): number {
    return this.#module.HEAP32[(address + offset) >> 2] ?? 0;
  }

  stringField(address: number, offset: number): string | undefined {
    const pointer = this.field(address, offset);
    return pointer === 0 ? undefined : this.#module.UTF8ToString(pointer);
  }

  #withInput<T>(text: string, use: (context: number, buffer: number, length: number) => T): T {
    const module = this.#module;
    const room = text.length * MAX_BYTES_PER_CODE_UNIT + 1;
    const buffer = module._malloc(room);
    const { written } = this.#encoder.encodeInto(text, module.HEAPU8.subarray(buffer, buffer + room));
    const context = module._xmlNewParserCtxt();
    if (this.#onError !== undefined) module._xmlCtxtSetErrorHandler(context, this.#onError, 0);
    this.#messages = [];
    try {
      return use(context, buffer, written);
    } finally {
      module._xmlFreeParserCtxt(context);
      module._free(buffer);
    }
  }

  #collect(error: number): void {
    if (this.#messages.length >= MAX_MESSAGES) return;
    this.#messages.push({
      code: this.field(error, ERROR.code),
      text: this.stringField(error, ERROR.message)?.trim().split('\n')[0] ?? '',
      line: this.field(error, ERROR.line),
      column: this.field(error, ERROR.column),
      isFatal: this.field(error, ERROR.level) === FATAL,
    });
  }
}
