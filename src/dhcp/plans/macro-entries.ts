import { requireLoaded } from '../../host/source.js';
import { SolopsError } from '../../text/errors.js';
import { suggest } from '../advice.js';
import { findIncludeProblems, type IncludeProblem } from '../includes.js';
import { INCLUDE } from '../macros.js';
import type { DhcpConfig, Macro, MacroOption } from '../model.js';
import { optionCatalogue } from '../options/catalogue.js';
import { formatEntry, joinEntries, readTypedOptions } from '../options/entries.js';
import { readEntry } from '../parse/definition.js';
import { requireAscii } from './tool-text.js';

/** The entries of a new macro, in the order given. */
export function newEntries(config: DhcpConfig, options: readonly MacroOption[]): string[] {
  const catalogue = optionCatalogue(requireLoaded(config.dhcptab).symbols);
  const names = options.map(({ name }) => name).filter((name) => name !== INCLUDE);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice === undefined)
    return options.map((option) => requireAscii(formatEntry(option, catalogue, config), 'option'));
  throw new SolopsError(`${twice} is given twice, and only the last would count`, {
    help: `Put a list in one entry: '${twice}=first second'.`,
  });
}

/** Sets options so that they take effect. Entries that are not touched keep their stored text. */
export function setOptions(config: DhcpConfig, entries: string[], options: readonly MacroOption[]): string[] {
  return newEntries(config, options).reduce(setEntry, entries);
}

function setEntry(entries: string[], entry: string): string[] {
  const { name, value } = readEntry(entry);
  const stored = entries.map(readEntry);
  const lastInclude = stored.findLastIndex((option) => option.name === INCLUDE);
  if (name === INCLUDE) {
    const isThere = stored.some((option) => option.name === INCLUDE && option.value === value);
    return isThere ? entries : entries.toSpliced(lastInclude + 1, 0, entry);
  }
  // An Include overrides what stands before it, so an entry there moves to the end.
  const first = stored.findIndex((option) => option.name === name);
  const others = entries.filter((_, index) => stored[index]?.name !== name);
  return others.toSpliced(first > lastInclude ? first : others.length, 0, entry);
}

/** Takes out every entry of a name, or with `Name=value` only that one. */
export function unsetOption(entries: string[], text: string): string[] {
  const [unwanted] = readTypedOptions([text]);
  const kept = entries.filter((entry) => {
    const { name, value } = readEntry(entry);
    return name !== unwanted?.name || (unwanted.value !== null && value !== unwanted.value);
  });
  if (kept.length === entries.length) throw new SolopsError(`the macro does not set ${text}`);
  return kept;
}

/** Refuses an empty macro, and an Include that is missing or loops. dhtadm would store them, and fail later. */
export function toMacro(config: DhcpConfig, name: string, entries: readonly string[]): Macro {
  const { macros } = requireLoaded(config.dhcptab);
  if (entries.length === 0) {
    throw new SolopsError(`macro ${name} would have no option, and an empty macro makes the whole table unreadable`, {
      help: `${suggest(config, 'macro', 'delete', name)} removes the macro.`,
    });
  }
  const macro = { name, options: entries.map(readEntry), definition: joinEntries(entries) };
  const identify = (one: IncludeProblem) => JSON.stringify([one.kind, one.macro, one.involves]);
  const known = new Set(findIncludeProblems(macros).map(identify));
  const after = findIncludeProblems([...macros.filter((other) => other.name !== name), macro]);
  const problem = after.find((one) => !known.has(identify(one)));
  if (problem) throw new SolopsError(`with this change, ${problem.message}`);
  return macro;
}
