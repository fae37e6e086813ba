import { type Line, notOutputOf, notUnderstood, outputLines, type ParseWarning } from '../../text/lines.js';
import { type MacroOption, readEntry, splitDefinition } from './definition.js';

export interface Macro {
  name: string;
  /** In stored order. A name may repeat. */
  options: MacroOption[];
  /** The stored text, `:Name=value:Flag:`. */
  definition: string;
}

export interface DhcpSymbol {
  name: string;
  category: 'Site' | 'Extend' | 'Vendor';
  /** The client classes that get a Vendor symbol. */
  vendorClasses?: string[];
  code: number;
  type: string;
  granularity: number;
  /** 0 means no limit. */
  maximum: number;
  /** The stored text, `Site,150,ASCII,1,0`. */
  definition: string;
}

export interface Dhcptab {
  macros: Macro[];
  symbols: DhcpSymbol[];
}

export interface DhtadmOutput extends Dhcptab {
  warnings: ParseWarning[];
}

const HEADER = /^Name\s+Type\s+Value$/;
const RULE = /^={10,}$/;
const SYMBOL_START = /^(?:Site,|Extend,|Vendor=)/i;
const TYPE_CELL = /\s(?:Macro\s+(?=:)|Symbol\s+(?=Site,|Extend,|Vendor=))/;
const SYMBOL = /^(?:(Site|Extend)|Vendor=(.+)),\s*(\d{1,3}),\s*([A-Z]+\d{0,2}),\s*(\d{1,3}),\s*(\d{1,3})$/i;

/**
 * Reads `dhtadm -P`. dhcpmgr's DisplayTable.java pads each cell, never cuts one, and ends it with a tab.
 *
 *     Name      Type    Value
 *     ==================================================
 *     office    Macro   :Include=Locale:DNSdmain="example.com":LeaseNeg:
 *     GrubMenu  Symbol  Site,150,ASCII,1,0
 */
export function parseDhtadm(text: string): DhtadmOutput {
  const lines = outputLines(text);
  const output: DhtadmOutput = { macros: [], symbols: [], warnings: [] };
  let sawHeader = false;
  for (const [index, line] of lines.entries()) {
    const trimmed = line.text.trim();
    const row = splitRow(line.text);
    // DisplayTable.java translates the header, so it is also known by the rule beneath it.
    const isHeader = HEADER.test(trimmed) || (!row && RULE.test(lines[index + 1]?.text.trim() ?? ''));
    if (isHeader) sawHeader = true;
    else if (row) addRow(output, row, line);
    else if (trimmed !== '' && !RULE.test(trimmed)) output.warnings.push(notUnderstood(line));
  }
  if (!sawHeader && output.macros.length + output.symbols.length === 0) throw notOutputOf('dhtadm -P', lines);
  return output;
}

interface Row {
  name: string;
  definition: string;
}

function splitRow(text: string): Row | undefined {
  const [name = '', , ...rest] = text.trim().split('\t');
  const definition = rest.join('\t').trim();
  if (definition.startsWith(':') || SYMBOL_START.test(definition)) return { name: name.trim(), definition };
  const typeCell = TYPE_CELL.exec(text);
  if (!typeCell) return undefined;
  const spacedName = text.slice(0, typeCell.index).trim();
  if (spacedName === '') return undefined;
  return { name: spacedName, definition: text.slice(typeCell.index + typeCell[0].length).trim() };
}

function addRow(output: DhtadmOutput, { name, definition }: Row, line: Line): void {
  if (definition.startsWith(':')) {
    const { entries, problem } = splitDefinition(definition);
    output.macros.push({ name, options: entries.map(readEntry), definition });
    if (problem) output.warnings.push(notUnderstood(line, `macro ${name} seems cut off: ${problem}`));
    return;
  }
  const symbol = readSymbol(name, definition);
  if (symbol) output.symbols.push(symbol);
  else output.warnings.push(notUnderstood(line, `the definition of symbol ${name} is not understood`));
}

/** Reads a symbol of dhcptab(4), such as `Site,150,ASCII,1,0` or `Vendor=SUNW.A "B C",2,IP,1,1`. */
export function readSymbol(name: string, definition: string): DhcpSymbol | undefined {
  const match = SYMBOL.exec(definition);
  if (!match) return undefined;
  const [, category = '', classes, code, type = '', granularity, maximum] = match;
  const shape = {
    code: Number(code),
    type: type.toUpperCase(),
    granularity: Number(granularity),
    maximum: Number(maximum),
    definition,
  };
  if (classes === undefined) return { name, category: /^site$/i.test(category) ? 'Site' : 'Extend', ...shape };
  const vendorClasses = [...classes.matchAll(/"([^"]*)"|[^\s"]+/g)].map(([word, quoted]) => quoted ?? word);
  return { name, category: 'Vendor', vendorClasses, ...shape };
}
