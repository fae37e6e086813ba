import { operand } from '../../host/quote.js';
import { SolopsError } from '../../text/errors.js';
import { didYouMean } from '../../text/suggest.js';
import { type AdviceTarget, suggest } from '../advice.js';
import { INCLUDE, listItems } from '../macros.js';
import type { MacroOption } from '../model.js';
import { readEntry, splitDefinition } from '../parse/definition.js';
import type { Catalogue, OptionDefinition } from './catalogue.js';
import { PROTOCOL_OPTIONS } from './standard.js';
import { readValue } from './values.js';

/**
 * Options as a person types them. Each text is `Name=value` with the value as it is, a bare flag, or a whole
 * `:Name=value:Flag:` in dhcptab syntax.
 */
export function readTypedOptions(texts: readonly string[]): MacroOption[] {
  return texts.flatMap((text) => {
    if (text.trim() === '') return [];
    if (text.trimStart().startsWith(':')) return readDefinition(text.trim());
    const equals = text.indexOf('=');
    const value = text.slice(equals + 1);
    if (equals === -1 || /^".*"$/.test(value)) return [readEntry(text)];
    return [{ name: text.slice(0, equals).trim(), value }];
  });
}

function readDefinition(text: string): MacroOption[] {
  const { entries, problem } = splitDefinition(text);
  if (problem) throw new SolopsError(`the definition ${text} is not whole: ${problem}`);
  return entries.map(readEntry);
}

/** One entry of a definition, checked against the option's type and quoted as dhtadm needs. */
export function formatEntry({ name, value }: MacroOption, catalogue: Catalogue, target: AdviceTarget): string {
  if (name === INCLUDE) {
    const macro = operand(value?.trim() ?? '', 'macro to include');
    return `${INCLUDE}=${/[:"\\]/.test(macro) ? quoted(macro) : macro}`;
  }
  const option = requireOption(name, catalogue, target);
  if (value === null || option.type === 'ASCII') {
    readValue(option, value);
    return value === null ? name : `${name}=${quoted(value)}`;
  }
  const text =
    option.type === 'OCTET' ? value.replace(/^0x|[\s:]/gi, '') : listItems(value.replaceAll(',', ' ')).join(' ');
  readValue(option, text);
  return `${name}=${text}`;
}

export function joinEntries(entries: readonly string[]): string {
  return `:${entries.join(':')}:`;
}

function requireOption(name: string, catalogue: Catalogue, target: AdviceTarget): OptionDefinition {
  const option = catalogue.get(name);
  if (option) return option;
  if (PROTOCOL_OPTIONS.includes(name)) throw new SolopsError(`${name} is set by the protocol, never by a macro`);
  const byOtherName = [...catalogue.values()].find(({ isc, kea }) => name === isc || name === kea);
  const suggestion = didYouMean(byOtherName?.name ?? name, [INCLUDE, ...catalogue.keys()]);
  throw new SolopsError(`there is no option "${name}"`, {
    help: suggestion ?? `Define it first, with ${suggest(target, 'symbol', 'create', name, 'DEFINITION')}.`,
  });
}

function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}
