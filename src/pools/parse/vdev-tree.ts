/** Real trees are at most five deep: a disk in a `replacing` in a `spare` in a group in a pool. */
export const MAX_VDEV_DEPTH = 16;

const CLASS_OF_SECTION = new Map([
  ['logs', 'log'],
  ['log', 'log'],
  ['cache', 'cache'],
  ['spares', 'spare'],
  ['spare', 'spare'],
  ['special', 'special'],
  ['dedup', 'dedup'],
]);

/** The class of the devices under a heading such as `logs`, or undefined when the word is no heading. */
export function classOfSection(heading: string): string | undefined {
  return CLASS_OF_SECTION.get(heading);
}

/** Columns of leading blank, with a tab stop every eight. */
export function indentOf(text: string): number {
  let column = 0;
  for (const character of text) {
    if (character === ' ') column += 1;
    else if (character === '\t') column += 8 - (column % 8);
    else break;
  }
  return column;
}

/** Builds one pool's tree from rows whose indentation gives their depth. */
export class VdevTree<Vdev extends { class?: string; vdevs?: Vdev[] }> {
  readonly #open: Vdev[] = [];
  readonly #indents: number[] = [];
  #class: string | undefined;

  constructor(private readonly pool: { vdevs?: Vdev[] }) {}

  startSection(vdevClass: string): void {
    this.#class = vdevClass;
    this.#open.length = 0;
    this.#indents.length = 0;
  }

  /** False when the row is nested beyond the limit, and so left out. */
  add(vdev: Vdev, indent: number): boolean {
    const open = this.#open;
    while (open.length > 0 && (this.#indents[open.length - 1] ?? 0) >= indent) {
      open.pop();
      this.#indents.pop();
    }
    if (open.length >= MAX_VDEV_DEPTH) return false;
    if (open.length === 0 && this.#class !== undefined) vdev.class = this.#class;
    const parent = open.at(-1) ?? this.pool;
    if (parent.vdevs) parent.vdevs.push(vdev);
    else parent.vdevs = [vdev];
    open.push(vdev);
    this.#indents.push(indent);
    return true;
  }
}

export const TOO_DEEP = `nested deeper than the limit of ${MAX_VDEV_DEPTH} levels`;
