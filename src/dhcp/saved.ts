import type { Source, Unavailable } from '../host/source.js';
import { InputError, inFile } from '../text/errors.js';
import { counted } from '../text/format.js';
import { notUnderstood, outputLines, type ParseWarning, promptedCommand } from '../text/lines.js';
import { commandOfKind, describeText, detectKind } from '../text/output-kind.js';
import { isAddress, sortByAddress } from './ipv4.js';
import { MacroTable } from './macros.js';
import type { DhcpConfig, Dhcptab, DhcpWarning } from './model.js';
import { toAddresses, toNetwork } from './networks.js';
import { parseDhtadm } from './parse/dhtadm.js';
import { type PntadmRow, parsePntadm } from './parse/pntadm.js';
import { parsePntadmList } from './parse/pntadm-list.js';
import { splitIntoSections } from './saved-sections.js';
import { namesNetwork, sortIntoTables } from './saved-tables.js';

export interface SavedOutput {
  /** What messages call it. */
  file: string;
  text: string;
}

interface Gathered {
  dhcptabs: Dhcptab[];
  listed: string[];
  /** Networks named on a prompt line above their table, which is how an empty one is known. */
  prompted: string[];
  rows: PntadmRow[][];
  warnings: DhcpWarning[];
}

/** The configuration in saved `dhtadm -P`, `pntadm -P` and `pntadm -L` output, in any order and number. */
export function configFromOutputs(outputs: readonly SavedOutput[], loadedAt = new Date()): DhcpConfig {
  const gathered: Gathered = { dhcptabs: [], listed: [], prompted: [], rows: [], warnings: [] };
  for (const output of outputs) inFile(output.file, () => gather(gathered, output));
  const loaded = <T>(value: T): Source<T> => ({ status: 'loaded', value, loadedAt });

  const dhcptab = {
    macros: lastOfEach(
      gathered.dhcptabs.flatMap(({ macros }) => macros),
      ({ name }) => name,
    ),
    symbols: lastOfEach(
      gathered.dhcptabs.flatMap(({ symbols }) => symbols),
      ({ name }) => name,
    ),
  };
  const macros = new MacroTable(dhcptab.macros);
  const networkMacros = dhcptab.macros.map(({ name }) => name).filter((name) => namesNetwork(macros, name));
  const known = new Set([...gathered.prompted, ...(gathered.listed.length > 0 ? gathered.listed : networkMacros)]);
  const tables = sortIntoTables(gathered.rows.map(toAddresses), known, macros);
  for (const name of gathered.prompted) tables.set(name, tables.get(name) ?? []);

  const names = sortByAddress([...new Set([...known, ...tables.keys()])], (name) => name);
  return {
    mode: 'server',
    origin: 'files',
    hostname: null,
    platform: null,
    settings: {},
    daemon: null,
    netmasks: null,
    dhcptab: gathered.dhcptabs.length > 0 ? loaded(dhcptab) : notGiven('dhtadm -P'),
    networks: names.map((name) => {
      const table = tables.get(name);
      return toNetwork(name, table ? loaded(table) : notGiven(`pntadm -P ${name}`), { macros, netmasks: null });
    }),
    warnings: gathered.warnings,
  };
}

function gather(gathered: Gathered, { file, text }: SavedOutput): void {
  if (!isSavedTable(text)) throw notSavedTable(text);
  const sections = splitIntoSections(text);
  const read = sections.length === 1 ? readSection : readSectionOrWarn;
  for (const section of sections) {
    for (const warning of read(gathered, section.text))
      gathered.warnings.push({ ...warning, line: warning.line + section.linesBefore, origin: file });
  }
}

/** A tool's error message in the place of one table does not spoil the others. */
function readSectionOrWarn(gathered: Gathered, text: string): ParseWarning[] {
  try {
    return readSection(gathered, text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return outputLines(text).map((line) => notUnderstood(line));
  }
}

function isSavedTable(text: string): boolean {
  return ['dhtadm', 'pntadm', 'pntadm-list'].includes(detectKind(text) ?? '');
}

function notSavedTable(text: string): InputError {
  const kind = detectKind(text);
  const actual = kind ? `it looks like \`${commandOfKind(kind)}\` output` : describeText(outputLines(text));
  return new InputError(`this is not \`dhtadm -P\`, \`pntadm -P\` or \`pntadm -L\` output: ${actual}`);
}

function readSection(gathered: Gathered, text: string): ParseWarning[] {
  const kind = detectKind(text);
  if (kind === 'dhtadm') {
    const output = parseDhtadm(text);
    gathered.dhcptabs.push(output);
    return output.warnings;
  }
  if (kind === 'pntadm-list') {
    const { networks, warnings } = parsePntadmList(text);
    for (const network of networks) gathered.listed.push(network);
    return warnings;
  }
  const { addresses, warnings } = parsePntadm(text);
  gathered.rows.push(addresses);
  const prompted = promptedCommand(text)?.split(/\s+/).find(isAddress);
  if (prompted) gathered.prompted.push(prompted);
  const names = addresses.flatMap(({ clientName }) => clientName ?? []);
  if (names.length === 0) return warnings;
  const message = `left out ${counted(names.length, 'row')} with a name for an address; save \`pntadm -P -x\`, not -v`;
  return [...warnings, { line: 1, text: names[0] ?? '', message }];
}

function lastOfEach<T>(items: T[], keyOf: (item: T) => string): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

function notGiven(command: string): Unavailable {
  return { status: 'not-recorded', message: `no saved \`${command}\` output was given` };
}
