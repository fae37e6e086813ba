import type { ElementDeclaration, Particle } from './declarations.js';

interface Step {
  group: Particle;
  index: number;
}

/** Where a name stands in the model. */
interface Slot {
  /** The groups around it, from the outside in, up to the first one that repeats. */
  path: Step[];
  repeats: boolean;
}

const models = new WeakMap<ElementDeclaration, ContentModel>();

export function contentModelOf(declaration: ElementDeclaration): ContentModel {
  const known = models.get(declaration);
  if (known) return known;
  const model = new ContentModel(declaration.model);
  models.set(declaration, model);
  return model;
}

/** Answers the questions that a person would ask of a content model. libxml2 decides whether content matches it. */
export class ContentModel {
  readonly #root: Particle | undefined;
  readonly #slots = new Map<string, Slot>();

  constructor(root: Particle | undefined) {
    this.#root = root;
    if (root) this.#place(root, { path: [], repeats: false });
  }

  /** In the order of the model. */
  get names(): string[] {
    return [...this.#slots.keys()];
  }

  allows(name: string): boolean {
    return this.#slots.has(name);
  }

  mayRepeat(name: string): boolean {
    return this.#slots.get(name)?.repeats ?? false;
  }

  /** How an element named `first` must stand to one named `second`. */
  relation(first: string, second: string): 'before' | 'after' | 'exclusive' | 'free' {
    const path = this.#slots.get(first)?.path ?? [];
    const otherPath = this.#slots.get(second)?.path ?? [];
    for (let depth = 0; ; depth += 1) {
      const step = path[depth];
      const other = otherPath[depth];
      if (!step || !other) return 'free';
      if (other.index === step.index) continue;
      if (step.group.kind === 'choice') return 'exclusive';
      return step.index < other.index ? 'before' : 'after';
    }
  }

  /** Each entry lists names of which one is needed. */
  missing(present: ReadonlySet<string>): string[][] {
    return this.#root ? missingFrom(this.#root, present) : [];
  }

  #place(particle: Particle, outer: Slot): void {
    const repeats = outer.repeats || particle.repeats;
    if (particle.kind !== 'element') {
      for (const [index, part] of particle.parts.entries()) {
        this.#place(part, { path: repeats ? outer.path : [...outer.path, { group: particle, index }], repeats });
      }
    } else if (particle.name !== '#PCDATA') {
      // Nothing certain can be said of a name that the model has twice.
      const isRepeatedName = this.#slots.has(particle.name);
      this.#slots.set(particle.name, isRepeatedName ? { path: [], repeats: true } : { path: outer.path, repeats });
    }
  }
}

function isSatisfied(particle: Particle, present: ReadonlySet<string>): boolean {
  if (particle.optional) return true;
  if (particle.kind === 'element') return particle.name === '#PCDATA' || present.has(particle.name);
  const isPartSatisfied = (part: Particle) => isSatisfied(part, present);
  return particle.kind === 'sequence' ? particle.parts.every(isPartSatisfied) : particle.parts.some(isPartSatisfied);
}

function missingFrom(particle: Particle, present: ReadonlySet<string>): string[][] {
  if (isSatisfied(particle, present)) return [];
  if (particle.kind === 'element') return [[particle.name]];
  const ofParts = particle.parts.flatMap((part) => missingFrom(part, present));
  return particle.kind === 'sequence' ? ofParts : [ofParts.flat()];
}
