import { readFileSync } from 'node:fs';
import { packagePath } from '../../files/package-path.js';
import { InputError } from '../../text/errors.js';
import type { Platform } from '../../text/platform-names.js';
import { SYSTEM_DTD_PATH } from '../xml/prolog.js';
import { type Grammar, readGrammar } from './declarations.js';
import type { Judgement, Libxml2 } from './libxml2.js';

export const STANDARD_DOCTYPE = `<!DOCTYPE service_bundle SYSTEM "${SYSTEM_DTD_PATH}">`;

export interface DtdSource {
  path: string;
  text: string;
}

export class Dtd {
  readonly #libxml2: Libxml2;
  readonly #address: number;
  #grammar: Grammar | undefined;

  constructor(libxml2: Libxml2, { path, text }: DtdSource) {
    const { address, messages } = libxml2.parseDtd(text);
    const [first] = messages;
    if (address === 0) throw new InputError(`this is not a DTD: ${first?.text}`, { file: path, line: first?.line });
    this.#libxml2 = libxml2;
    this.#address = address;
  }

  /** Read on first use: a valid manifest never needs it. */
  get grammar(): Grammar {
    this.#grammar ??= readGrammar(this.#libxml2, this.#address);
    return this.#grammar;
  }

  judge(xml: string): Judgement {
    return this.#libxml2.judge(xml, this.#address);
  }
}

const ours = new Map<Platform, Dtd>();
const given = new Map<string, Dtd>();

export function platformDtd(libxml2: Libxml2, platform: Platform): Dtd {
  const known = ours.get(platform);
  if (known) return known;
  const path = packagePath('dtd', `${platform}.dtd`);
  const dtd = new Dtd(libxml2, { path, text: readFileSync(path, 'utf8') });
  ours.set(platform, dtd);
  return dtd;
}

export function givenDtd(libxml2: Libxml2, source: DtdSource): Dtd {
  libxml2.collectMessages();
  const dtd = given.get(source.text) ?? new Dtd(libxml2, source);
  if (!dtd.grammar.has('service_bundle')) {
    const help = `On a host, the DTD is ${SYSTEM_DTD_PATH}.`;
    throw new InputError('this DTD does not declare `service_bundle`', { file: source.path, help });
  }
  given.set(source.text, dtd);
  return dtd;
}
