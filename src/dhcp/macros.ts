import type { Macro, MacroOption } from './model.js';

export const INCLUDE = 'Include';
export const MAX_NESTING = 20;

/** An option's value, and the macro that contains it. */
export interface Setting extends MacroOption {
  macro: string;
  /** The macros whose Include led there, outermost first. */
  via: readonly string[];
}

/** By option name, in the order in which they were last set. */
export type Settings = ReadonlyMap<string, Setting>;

const NOTHING: Settings = new Map();

/** Looks macros up by their exact name, and expands Include as the daemon does. */
export class MacroTable {
  readonly #macros: Map<string, Macro>;
  // Remembered per depth, so that neither a loop nor a wide tree of Includes takes long.
  readonly #expanded = new Map<string, Settings>();

  constructor(macros: readonly Macro[]) {
    this.#macros = new Map(macros.map((macro) => [macro.name, macro]));
  }

  get(name: string): Macro | undefined {
    return this.#macros.get(name);
  }

  /** Entries apply from left to right, an Include where it stands. A missing macro gives nothing. */
  expand(name: string, depth = 0): Settings {
    const macro = this.#macros.get(name);
    if (!macro || depth > MAX_NESTING) return NOTHING;
    const key = `${depth} ${name}`;
    const known = this.#expanded.get(key);
    if (known) return known;
    const settings = new Map<string, Setting>();
    for (const option of macro.options) {
      if (option.name !== INCLUDE) setLast(settings, { ...option, macro: name, via: [] });
      else {
        const included = this.expand(option.value ?? '', depth + 1);
        for (const setting of included.values()) setLast(settings, { ...setting, via: [name, ...setting.via] });
      }
    }
    this.#expanded.set(key, settings);
    return settings;
  }

  /** Later macros win. */
  merge(names: readonly string[]): Settings {
    const settings = new Map<string, Setting>();
    for (const name of names) for (const setting of this.expand(name).values()) setLast(settings, setting);
    return settings;
  }

  /** These names and all that they include, whether or not they exist. */
  reachableFrom(names: Iterable<string>): Set<string> {
    const reached = new Set(names);
    for (const name of reached) for (const target of includesOf(this.#macros.get(name))) reached.add(target);
    return reached;
  }
}

export function includesOf(macro: Macro | undefined): string[] {
  return (macro?.options ?? []).filter(({ name }) => name === INCLUDE).map(({ value }) => value ?? '');
}

/** The words of a list value, such as the addresses of Router. */
export function listItems(value: string | null | undefined): string[] {
  return (value ?? '').split(/\s+/).filter((item) => item !== '');
}

function setLast(settings: Map<string, Setting>, setting: Setting): void {
  settings.delete(setting.name);
  settings.set(setting.name, setting);
}
