import type { Setting, Settings } from './macros.js';
import type { Catalogue, OptionDefinition } from './options/catalogue.js';

export interface DefinedSetting extends Setting {
  option: OptionDefinition;
}

export interface DeliveredOptions {
  /** By slot: two symbols with one code are one option to the client, and the later wins. */
  sent: Map<string, DefinedSetting>;
  /** Vendor options that this class does not get. */
  otherVendors: DefinedSetting[];
  undefinedOptions: Setting[];
}

/** Which of some merged settings reach a client of a vendor class. */
export function deliver(settings: Settings, catalogue: Catalogue, vendorClass?: string): DeliveredOptions {
  const delivery: DeliveredOptions = { sent: new Map(), otherVendors: [], undefinedOptions: [] };
  for (const setting of settings.values()) {
    const option = catalogue.get(setting.name);
    const isForClient = option?.vendorClasses?.some((name) => name === vendorClass) ?? true;
    if (!option) delivery.undefinedOptions.push(setting);
    else if (isForClient) delivery.sent.set(slotOf(option), { ...setting, option });
    else delivery.otherVendors.push({ ...setting, option });
  }
  return delivery;
}

/** A built-in option's name, or else the code that a symbol is sent under. */
export function slotOf({ name, category, code }: OptionDefinition): string {
  if (category === 'Vendor') return `vendor ${code}`;
  return category === 'Site' || category === 'Extend' ? `site ${code}` : name;
}
