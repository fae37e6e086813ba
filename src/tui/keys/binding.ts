export interface Binding {
  /** As `KeyPress.name` spells them. The first is the one that the footer shows. */
  keys: readonly string[];
  /** The action's name in the palette and the footer. */
  name: string;
  help: string;
  /** Too ordinary for the footer and the palette. */
  quiet?: boolean;
  /** In the footer only if the others leave room. */
  rare?: boolean;
  /** Leads to a plan, so it is not offered under `--read-only`. */
  changes?: boolean;
}
