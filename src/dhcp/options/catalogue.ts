import type { DhcpSymbol } from '../model.js';
import { DAEMON_SETTINGS, HEADER_FIELDS, type OptionRow, STANDARD_OPTIONS } from './standard.js';

export interface OptionDefinition {
  name: string;
  category: 'Standard' | 'Field' | 'Internal' | DhcpSymbol['category'];
  code: number;
  type: string;
  granularity: number;
  /** 0 means no limit. */
  maximum: number;
  vendorClasses?: string[];
  isc?: string;
  kea?: string;
}

/** Every option that a macro may set, by its exact name. */
export type Catalogue = ReadonlyMap<string, OptionDefinition>;

export function optionCatalogue(symbols: readonly DhcpSymbol[] = []): Catalogue {
  const definitions = [
    ...symbols,
    ...define('Standard', STANDARD_OPTIONS),
    ...define('Field', HEADER_FIELDS),
    ...define('Internal', DAEMON_SETTINGS),
  ];
  return new Map(definitions.map((definition) => [definition.name, definition]));
}

function define(category: OptionDefinition['category'], rows: OptionRow[]): OptionDefinition[] {
  return rows.map(([name, code, type, granularity, maximum, isc, kea = isc]) => {
    return { name, category, code, type, granularity, maximum, isc, kea };
  });
}
