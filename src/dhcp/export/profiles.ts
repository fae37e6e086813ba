import { SolopsError } from '../../text/errors.js';
import { type DefinedSetting, deliver } from '../delivery.js';
import { isAddress } from '../ipv4.js';
import type { MacroTable } from '../macros.js';
import type { Catalogue, OptionDefinition } from '../options/catalogue.js';
import {
  DEFAULT_LEASE_SECONDS,
  INFINITE_LEASE_SECONDS,
  MAX_OPTION_BYTES,
  numberAsHex,
  type OptionValue,
  readValue,
  valueAsHex,
} from '../options/values.js';
import type { Losses } from './losses.js';

export interface Value {
  name: string;
  /** Null for a value that the server supplies itself. */
  macro: string | null;
  option: OptionDefinition;
  value: OptionValue;
}

/** Keyed by `slotOf`, so that two symbols with one code count once. */
export type Values = ReadonlyMap<string, Value>;

/** What a client gets from a list of macros. Addresses with the same macros share one. */
export interface Profile {
  macros: readonly string[];
  /** All but the vendor options. */
  values: Values;
  /** Option 43 as hex, for each vendor class that gets one. */
  vendorData: ReadonlyMap<string, string>;
}

/** Why a format cannot express a value, if it cannot. */
export type Objection = (value: Value) => string | undefined;

export const VENDOR_OPTION = 43;
const END_OF_OPTIONS = 'FF';
const DAEMON_SETTING_LOSSES: Record<string, string> = {
  LeaseNeg: 'there is no such setting: every client may extend its lease',
  Hostname: 'the name found for the leased address is not sent',
  EchoVC: "the client's vendor class is not sent back",
  BootPath: 'no prefix is put before a boot file that the client names',
};

/** Merges macros as the Sun server does, and keeps the values that the format can express. */
export class Profiles {
  readonly #known = new Map<string, Profile>();
  readonly #macros: MacroTable;
  readonly #catalogue: Catalogue;
  readonly #vendorClasses: string[];
  readonly #losses: Losses;
  readonly #objection: Objection;

  constructor(macros: MacroTable, catalogue: Catalogue, losses: Losses, objection: Objection) {
    this.#macros = macros;
    this.#catalogue = catalogue;
    this.#vendorClasses = [...new Set([...catalogue.values()].flatMap(({ vendorClasses = [] }) => vendorClasses))];
    this.#losses = losses;
    this.#objection = objection;
  }

  /** Names that are no macro are skipped, as the server skips them. */
  of(names: readonly string[], { permanent = false } = {}): Profile {
    const macros = names.filter((name) => this.#macros.get(name));
    const key = JSON.stringify([macros, permanent]);
    const profile = this.#known.get(key) ?? this.#build(macros, permanent);
    this.#known.set(key, profile);
    return profile;
  }

  /** The vendor options that these macros set. */
  vendorSettings(names: readonly string[]): DefinedSetting[] {
    return deliver(this.#macros.merge(names), this.#catalogue).otherVendors;
  }

  #build(macros: string[], permanent: boolean): Profile {
    const { sent, undefinedOptions } = deliver(this.#macros.merge(macros), this.#catalogue);
    for (const setting of undefinedOptions) this.#losses.addOption(setting, 'no symbol defines it');
    const values = new Map<string, Value>();
    for (const [slot, setting] of sent) {
      const value = this.#read(setting);
      if (value) values.set(slot, value);
    }
    const option = this.#catalogue.get('LeaseTim');
    if (permanent && option) {
      values.set(option.name, {
        name: option.name,
        macro: null,
        option,
        value: readValue(option, `${INFINITE_LEASE_SECONDS}`),
      });
    }
    const vendorData = this.#vendorClasses.map((name) => [name, this.#vendorData(name, macros)] as const);
    return { macros, values, vendorData: new Map(vendorData.filter(([, hex]) => hex !== '')) };
  }

  /** Option 43 is written as bytes, because neither server merges sub-options from four macros as Sun's does. */
  #vendorData(vendorClass: string, macros: string[]): string {
    const { sent } = deliver(this.#macros.merge([vendorClass, ...macros]), this.#catalogue, vendorClass);
    let hex = '';
    for (const setting of sent.values()) {
      const value = setting.option.category === 'Vendor' && this.#read(setting);
      if (!value) continue;
      const data = valueAsHex(value.value);
      const extended = hex + numberAsHex(setting.option.code, 1) + numberAsHex(data.length / 2, 1) + data;
      if ((extended + END_OF_OPTIONS).length / 2 <= MAX_OPTION_BYTES) hex = extended;
      else this.#losses.addOption(setting, `the vendor options together exceed ${MAX_OPTION_BYTES} bytes`);
    }
    return hex && hex + END_OF_OPTIONS;
  }

  #read({ name, macro, option, value: text }: DefinedSetting): Value | undefined {
    try {
      const value = { name, macro, option, value: readValue(option, text) };
      const reason = commonObjection(value) ?? (option.category === 'Vendor' ? undefined : this.#objection(value));
      if (reason === undefined) return value;
      this.#losses.addOption(value, reason);
    } catch (error) {
      if (!(error instanceof SolopsError)) throw error;
      this.#losses.addOption({ name, macro }, error.message);
    }
    return undefined;
  }
}

function commonObjection({ name, option, value }: Value): string | undefined {
  if (option.category === 'Internal') return DAEMON_SETTING_LOSSES[name];
  if (option.category === 'Standard' && !option.isc)
    return `Sun sends it as option ${option.code}, which means something else`;
  const lowestCode = option.category === 'Site' || option.category === 'Extend' ? 108 : 1;
  if (option.code < lowestCode || option.code > 254) return `a symbol cannot have code ${option.code}`;
  const hostName = value.kind === 'hosts' ? value.hosts.find((host) => !isAddress(host)) : undefined;
  if (hostName) return `${hostName} is a host name; put its address in the macro`;
  const hex = valueAsHex(value);
  if (name === 'SLP_DA' && !/^0[01](?:.{8})+$/.test(hex)) return 'it is not a flag byte followed by addresses';
  if (name === 'SLP_SS' && !/^0[01](?:[2-7].)+$/.test(hex)) return 'it is not a flag byte followed by text';
  return undefined;
}

/** The values that are not already in force from an enclosing scope. */
export function beyond(values: Values, inherited: Values): Values {
  const isInherited = (slot: string, { value }: Value) => {
    const outer = inherited.get(slot);
    return outer !== undefined && valueAsHex(outer.value) === valueAsHex(value);
  };
  return new Map([...values].filter(([slot, value]) => !isInherited(slot, value)));
}

export function secondsOf(value: Value | undefined): number | undefined {
  return value?.value.kind === 'numbers' ? Number(value.value.numbers[0]) : undefined;
}

export function lifetimeOf({ values }: Profile): number {
  return secondsOf(values.get('LeaseTim')) ?? DEFAULT_LEASE_SECONDS;
}
