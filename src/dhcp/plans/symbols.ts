import type { Plan } from '../../host/plan.js';
import { requireLoaded } from '../../host/source.js';
import { causeOf, SolopsError } from '../../text/errors.js';
import { suggest } from '../advice.js';
import { INCLUDE } from '../macros.js';
import type { DhcpConfig, DhcpSymbol, Dhcptab } from '../model.js';
import { optionCatalogue } from '../options/catalogue.js';
import { PROTOCOL_OPTIONS } from '../options/standard.js';
import { MAX_OPTION_BYTES, readValue } from '../options/values.js';
import { readSymbol } from '../parse/dhtadm.js';
import { loadDhcptab } from '../queries.js';
import { saveDhcptab } from './backup.js';
import { noSuchEntry } from './fields.js';
import { REREAD_NOTICE, requireDhcptab } from './macros.js';
import { type Check, dhcpPlan, NO_CHANGE, reloadingStep } from './plan.js';
import { requireAscii } from './tool-text.js';

export interface SymbolInput {
  name: string;
  /** `Site,150,ASCII,1,0` or `Vendor=CLASS CLASS,2,IP,1,1`: category, code, type, granularity and maximum. */
  definition: string;
}

const CODES = { Site: [128, 254], Extend: [108, 127], Vendor: [1, 254] } as const;
const TYPE = /^(?:ASCII|OCTET|IP|BOOL|NUMBER|[US]NUMBER(?:8|16|32|64))$/;

export function planCreateSymbol(config: DhcpConfig, input: SymbolInput): Plan {
  const dhcptab = requireDhcptab(config);
  const name = readNewName(dhcptab, input.name);
  const symbol = readDefinition(dhcptab, name, input.definition);
  const steps = [reloadingStep('dhtadm', '-A', '-s', name, '-d', symbol.definition)];
  const change = { steps, checks: [checkSymbol(name, symbol)] };
  return dhcpPlan({ title: `Create symbol ${name}`, done: `Created symbol ${name}.` }, change);
}

export function planEditSymbol(config: DhcpConfig, input: SymbolInput): Plan {
  const dhcptab = requireDhcptab(config);
  const old = requireSymbol(dhcptab, input.name);
  const { name } = old;
  const symbol = readDefinition(dhcptab, name, input.definition);
  const uses = usesOf(dhcptab, name);
  for (const { macro, value } of uses) {
    try {
      readValue(symbol, value);
    } catch (error) {
      throw new SolopsError(`the value in macro ${macro} would no longer fit: ${causeOf(error)}`);
    }
  }
  const change = {
    steps: [saveDhcptab(), reloadingStep('dhtadm', '-M', '-s', name, '-d', symbol.definition)],
    consequences: [...uses.map(({ macro }) => `Macro ${macro} sets it.`), REREAD_NOTICE],
    checks: [checkSymbol(name, symbol)],
  };
  const wording = {
    title: `Edit symbol ${name}`,
    done: `Changed symbol ${name}.`,
    details: `It is now ${old.definition}`,
  };
  return dhcpPlan(wording, isSame(old, symbol) ? NO_CHANGE : change);
}

export function planDeleteSymbol(config: DhcpConfig, input: Pick<SymbolInput, 'name'>): Plan {
  const dhcptab = requireDhcptab(config);
  const { name } = requireSymbol(dhcptab, input.name);
  const macros = usesOf(dhcptab, name).map(({ macro }) => macro);
  if (macros[0] !== undefined) {
    throw new SolopsError(`symbol ${name} is set by macro ${macros.join(', ')}`, {
      help: `Take it out first, with ${suggest(config, 'macro', 'edit', macros[0], '--unset', name)}.`,
    });
  }
  const save = saveDhcptab((current) => usesOf(current, name).map(({ macro }) => `macro ${macro}`)[0]);
  const steps = [save, reloadingStep('dhtadm', '-D', '-s', name)];
  const change = { steps, checks: [checkSymbol(name, undefined)] };
  return dhcpPlan({ title: `Delete symbol ${name}`, done: `Deleted symbol ${name}.`, confirmWord: name }, change);
}

function readNewName({ symbols }: Dhcptab, text: string): string {
  const name = text.trim();
  if (!/^[A-Za-z][\w+.-]{0,127}$/.test(name)) {
    throw new SolopsError(`"${name}" cannot name a symbol`, {
      help: 'Start with a letter, and use letters and digits.',
    });
  }
  const taken = [INCLUDE, ...PROTOCOL_OPTIONS, ...optionCatalogue(symbols).keys()];
  const clash = taken.find((other) => other.toLowerCase() === name.toLowerCase());
  if (clash) throw new SolopsError(`there is already an option ${clash}`);
  return name;
}

function readDefinition({ symbols }: Dhcptab, name: string, text: string): DhcpSymbol {
  const typed = readSymbol(name, text.trim());
  if (!typed || /[\x00-\x1f\x7f]/.test(text) || typed.vendorClasses?.length === 0) {
    throw new SolopsError(`"${text}" is not a symbol definition`, {
      help: 'Write category, code, type, granularity and maximum: Site,150,ASCII,1,0 or Vendor=CLASS,2,IP,1,1.',
    });
  }
  const symbol = { ...typed, type: typed.type === 'BOOLEAN' ? 'BOOL' : typed.type };
  checkShape(symbol);
  for (const vendorClass of symbol.vendorClasses ?? []) requireAscii(vendorClass, 'vendor class');
  const sharesClass = ({ vendorClasses }: DhcpSymbol) =>
    vendorClasses?.some((one) => symbol.vendorClasses?.includes(one)) ?? !symbol.vendorClasses;
  const clash = symbols.find((other) => other.name !== name && other.code === symbol.code && sharesClass(other));
  if (clash) throw new SolopsError(`symbol ${clash.name} already has code ${symbol.code}`);
  return { ...symbol, definition: formatDefinition(symbol) };
}

function checkShape({ category, code, type, granularity, maximum }: DhcpSymbol): void {
  const [lowest, highest] = CODES[category];
  if (code < lowest || code > highest) {
    throw new SolopsError(`a ${category} symbol has a code from ${lowest} to ${highest}, not ${code}`);
  }
  if (!TYPE.test(type)) {
    const help = 'The types are ASCII, OCTET, IP, BOOL, NUMBER, and UNUMBER or SNUMBER with 8, 16, 32 or 64.';
    throw new SolopsError(`there is no type ${type}`, { help });
  }
  if (type === 'NUMBER' && ![1, 2, 4, 8].includes(granularity)) {
    throw new SolopsError('the granularity of a NUMBER is its width in bytes: 1, 2, 4 or 8');
  }
  if (type !== 'BOOL' && granularity === 0) throw new SolopsError('only a BOOL has a granularity of 0');
  if (Math.max(granularity, maximum) > MAX_OPTION_BYTES) {
    throw new SolopsError(`granularity and maximum are at most ${MAX_OPTION_BYTES}`);
  }
}

function formatDefinition({ category, vendorClasses, code, type, granularity, maximum }: DhcpSymbol): string {
  const classes = vendorClasses?.map((name) => (/[\s,]/.test(name) ? `"${name}"` : name)).join(' ');
  return [classes === undefined ? category : `Vendor=${classes}`, code, type, granularity, maximum].join(',');
}

function isSame(left: DhcpSymbol, right: DhcpSymbol): boolean {
  return formatDefinition(left) === formatDefinition(right);
}

function requireSymbol({ symbols }: Dhcptab, text: string): DhcpSymbol {
  const symbol = symbols.find(({ name }) => name === text.trim());
  if (symbol) return symbol;
  throw noSuchEntry('symbol', text, symbols);
}

function usesOf({ macros }: Dhcptab, symbol: string): { macro: string; value: string | null }[] {
  return macros.flatMap((macro) =>
    macro.options.filter(({ name }) => name === symbol).map(({ value }) => ({ macro: macro.name, value })),
  );
}

function checkSymbol(name: string, expected: DhcpSymbol | undefined): Check {
  return async (host) => {
    const symbol = requireLoaded(await loadDhcptab(host)).symbols.find((candidate) => candidate.name === name);
    if (!symbol) return expected ? [`Symbol ${name} does not exist.`] : [];
    return expected && isSame(symbol, expected) ? [] : [`Symbol ${name} is ${symbol.definition}`];
  };
}
