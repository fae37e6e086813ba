import type { Source, Unavailable } from '../host/source.js';
import type { SavedOutputs, SavedPlace } from '../sources/definition.js';
import { counted } from '../text/format.js';
import { isAddress, sortByAddress } from './ipv4.js';
import { MacroTable } from './macros.js';
import type { DhcpConfig, DhcpWarning } from './model.js';
import { toAddresses, toNetwork } from './networks.js';
import { DHTADM, PNTADM, PNTADM_LIST } from './outputs.js';
import type { PntadmOutput } from './parse/pntadm.js';
import { namesNetwork, sortIntoTables } from './saved-tables.js';

/** The configuration in saved `dhtadm -P`, `pntadm -P` and `pntadm -L` output, in any order and number. */
export function configFromSaved(saved: SavedOutputs): DhcpConfig {
  const dhcptabs = saved.of(DHTADM);
  const listed = saved.of(PNTADM_LIST).flatMap(({ networks }) => networks);
  const savedTables = saved.of(PNTADM);
  // An empty table is known only by the network on the prompt line above it.
  const prompted = savedTables.flatMap(({ savedAt }) => savedAt.command?.split(/\s+/).findLast(isAddress) ?? []);
  const loaded = <T>(value: T): Source<T> => ({ status: 'loaded', value, loadedAt: saved.now });

  const dhcptab = {
    macros: lastOfEach(
      dhcptabs.flatMap(({ macros }) => macros),
      ({ name }) => name,
    ),
    symbols: lastOfEach(
      dhcptabs.flatMap(({ symbols }) => symbols),
      ({ name }) => name,
    ),
  };
  const macros = new MacroTable(dhcptab.macros);
  const networkMacros = dhcptab.macros.map(({ name }) => name).filter((name) => namesNetwork(macros, name));
  const known = new Set([...prompted, ...(listed.length > 0 ? listed : networkMacros)]);
  const tables = sortIntoTables(
    savedTables.map(({ addresses }) => toAddresses(addresses)),
    known,
    macros,
  );
  for (const name of prompted) tables.set(name, tables.get(name) ?? []);

  const names = sortByAddress([...new Set([...known, ...tables.keys()])], (name) => name);
  return {
    mode: 'server',
    origin: 'files',
    hostname: null,
    platform: null,
    settings: {},
    daemon: null,
    netmasks: null,
    dhcptab: dhcptabs.length > 0 ? loaded(dhcptab) : notGiven('dhtadm -P'),
    networks: names.map((name) => {
      const table = tables.get(name);
      return toNetwork(name, table ? loaded(table) : notGiven(`pntadm -P ${name}`), { macros, netmasks: null });
    }),
    warnings: savedTables.flatMap(namedRowWarnings),
  };
}

function namedRowWarnings({ addresses, savedAt }: PntadmOutput & SavedPlace): DhcpWarning[] {
  const names = addresses.flatMap(({ clientName }) => clientName ?? []);
  if (names.length === 0) return [];
  const message = `left out ${counted(names.length, 'row')} with a name for an address; save \`pntadm -P -x\`, not -v`;
  return [{ origin: savedAt.file, line: savedAt.line, text: names[0] ?? '', message }];
}

function lastOfEach<T>(items: T[], keyOf: (item: T) => string): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

function notGiven(command: string): Unavailable {
  return { status: 'not-recorded', message: `no saved \`${command}\` output was given` };
}
