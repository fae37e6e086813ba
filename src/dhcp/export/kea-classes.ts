import { textAsHex } from '../options/values.js';
import { ALWAYS_SEND, type Json, keaFields } from './kea-values.js';
import type { Layout } from './layout.js';
import { beyond, type Profile, type Values, VENDOR_OPTION } from './profiles.js';

/**
 * Kea's pools have no boot fields, its classes override the boot fields of a subnet, and option 43 depends on both
 * the class and the address. So each such case is a class that a pool or a subnet asks for, and no two of the
 * classes that one client can be in set the same thing.
 */
export class KeaClasses {
  readonly #byContent = new Map<string, Json & { name: string }>();
  readonly #macroClasses: Layout['classes'];

  constructor(macroClasses: Layout['classes']) {
    this.#macroClasses = macroClasses;
  }

  list(): Json[] {
    return [...this.#byContent.values()];
  }

  /** The name of the class with this content, which is added if it is new. */
  add(stem: string, content: Json): string {
    const key = JSON.stringify([stem, content]);
    const entry = this.#byContent.get(key) ?? { name: `${stem}-${this.#byContent.size + 1}`, ...content };
    this.#byContent.set(key, entry);
    return entry.name;
  }

  /** For each vendor class, what it gets under this profile that Kea's own order of precedence would not give. */
  vendorExtras({ values, vendorData }: Profile): Map<string, Json> {
    const extras = new Map<string, Json>();
    for (const { name, profile } of this.#macroClasses) {
      const fields = keaFields(new Map([...profile.values].filter(([slot]) => !values.has(slot))));
      if (Object.keys(fields).length > 0) extras.set(name, fields);
    }
    for (const [name, data] of vendorData) {
      extras.set(name, {
        ...extras.get(name),
        'option-def': [{ name: 'vendor-encapsulated-options', code: VENDOR_OPTION, type: 'binary' }],
        'option-data': [{ name: 'vendor-encapsulated-options', 'csv-format': false, data, ...ALWAYS_SEND }],
      });
    }
    return extras;
  }

  /** The classes to require for a profile; with `marker`, only for the members of that class. */
  forVendors(profile: Profile, marker?: string): string[] {
    return [...this.vendorExtras(profile)].map(([name, extras]) => {
      const test = marker ? `member('${marker}') and ${vendorTest(name)}` : vendorTest(name);
      return this.add('vendor', { test, 'only-if-required': true, ...extras });
    });
  }

  forBootFields({ values }: Profile, shared: Values): string[] {
    const fields = keaFields(beyond(values, shared));
    if (Object.keys(fields).length === 0) return [];
    return [this.add('boot', { test: "member('ALL')", 'only-if-required': true, ...fields })];
  }
}

export function vendorTest(vendorClass: string): string {
  const isPlain = /^[\w .,:/+-]+$/.test(vendorClass);
  return `option[60].hex == ${isPlain ? `'${vendorClass}'` : `0x${textAsHex(vendorClass) || '00'}`}`;
}
