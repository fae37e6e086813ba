import { valueAsHex } from '../options/values.js';
import type { Value, Values } from './profiles.js';

export type Json = Record<string, unknown>;

/** The Sun server sends an option whether or not the client asks for it. */
export const ALWAYS_SEND = { 'always-send': true };

/** Codes in the range of symbols that Kea defines itself, with the kind of value that is known to fit. */
const BUILT_IN_CODES = new Map<number, string | undefined>([
  ...[108, 116, 117, 118, 119, 124, 125, 137, 141, 146, 159, 212, 213].map((code) => [code, undefined] as const),
  ...[112, 136, 138].map((code) => [code, 'hosts'] as const),
  ...[113, 114].map((code) => [code, 'text'] as const),
]);
const DOMAIN_SEARCH = 119;
/** Kea splits text at commas, trims it, and has escapes of its own. */
const SURVIVES_AS_TEXT = /^(?! )[\x20-\x2b\x2d-\x5b\x5d-\x7e]+(?<! )$/;
const SETTINGS = ['Subnet', 'LeaseTim', 'T1Time', 'T2Time'];

export function keaObjection({ option, value }: Value): string | undefined {
  if (option.category === 'Field' && value.kind === 'text' && Buffer.byteLength(value.text) >= option.maximum) {
    return `Kea allows at most ${option.maximum - 1} bytes there`;
  }
  if (option.name === 'BootSrvA' && /^(?:0{8}|F{8})$/.test(valueAsHex(value)))
    return 'Kea takes only the address of a host';
  if (option.kea || !BUILT_IN_CODES.has(option.code) || BUILT_IN_CODES.get(option.code) === value.kind)
    return undefined;
  if (option.code === DOMAIN_SEARCH && isDomainList(Buffer.from(valueAsHex(value), 'hex'))) return undefined;
  return `Kea has its own definition of option ${option.code}`;
}

/** Names as DNS encodes them, without compression. */
function isDomainList(bytes: Buffer): boolean {
  let at = 0;
  let length = -1;
  while (at < bytes.length) {
    const previous = length;
    length = bytes[at] ?? 0;
    if (length > 63 || (length === 0 && previous <= 0)) return false;
    at += length + 1;
  }
  return length === 0;
}

/** Writes options, and collects the definitions that site options need. */
export class KeaOptions {
  readonly #definitions = new Map<number, { name: string; type: string; array?: boolean }>();
  readonly #sharedCodes: Set<number>;

  /** Kea takes one definition for a code, so symbols that share one are written as bytes. */
  constructor(symbolCodes: readonly number[]) {
    this.#sharedCodes = new Set(symbolCodes.filter((code, index) => symbolCodes.indexOf(code) !== index));
  }

  /** `option-data` for the values that Kea treats as options. */
  data(values: Values): Json {
    const options = [...values.values()].filter(
      ({ name, option }) => option.category !== 'Field' && !SETTINGS.includes(name),
    );
    return options.length > 0
      ? { 'option-data': options.map((value) => ({ ...this.#entry(value), ...ALWAYS_SEND })) }
      : {};
  }

  definitions(): Json[] {
    return [...this.#definitions].map(([code, definition]) => ({ ...definition, code }));
  }

  #entry(value: Value): Json {
    const { code, kea } = value.option;
    const name = kea ?? this.#define(value);
    const text = name === undefined ? undefined : asText(value);
    if (text !== undefined) return { name, data: text };
    return { ...(name ? { name } : { code }), 'csv-format': false, data: valueAsHex(value.value) };
  }

  #define({ option: { name, code }, value }: Value): string | undefined {
    if (BUILT_IN_CODES.has(code) || this.#sharedCodes.has(code)) return undefined;
    const keaName = `sun-${name.replace(/[^A-Za-z0-9]+/g, '-')}-${code}`;
    this.#definitions.set(code, { name: keaName, ...keaType(value) });
    return keaName;
  }
}

function keaType(value: Value['value']): { type: string; array?: boolean } {
  if (value.kind === 'flag') return { type: 'empty' };
  if (value.kind === 'text') return { type: 'string' };
  if (value.kind === 'hosts') return { type: 'ipv4-address', array: true };
  if (value.kind === 'octets' || !isKeaWidth(value.bytes)) return { type: 'binary' };
  return { type: `${value.signed ? 'int' : 'uint'}${value.bytes * 8}`, array: true };
}

function asText({ option, value }: Value): string | undefined {
  if (value.kind === 'text') return SURVIVES_AS_TEXT.test(value.text) ? value.text : undefined;
  if (value.kind === 'hosts') return value.hosts.join(', ');
  if (value.kind !== 'numbers' || !isKeaWidth(value.bytes)) return undefined;
  return option.type === 'SWITCH' ? String(value.numbers[0] === 1n) : value.numbers.join(', ');
}

function isKeaWidth(bytes: number): boolean {
  return [1, 2, 4].includes(bytes);
}

/** `next-server`, `server-hostname` and `boot-file-name`. */
export function keaFields(values: Values): Json {
  const fields = [...values.values()].filter(({ option }) => option.category === 'Field');
  return Object.fromEntries(
    fields.map((field) => [field.option.kea, field.value.kind === 'text' ? field.value.text : asText(field)]),
  );
}
