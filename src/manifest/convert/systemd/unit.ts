import { InputError, inFile } from '../../../text/errors.js';
import { inRankOrder, type Topic, type UnitNote, type UnitNoteRank } from './notes.js';

export interface Directive {
  section: string;
  name: string;
  value: string;
  /** Set for a drop-in. */
  file?: string;
  line: number;
}

export interface DropIn {
  path: string;
  text: string;
}

/** A unit's directives. It remembers which have been read, so that none is dropped in silence. */
export class Unit {
  readonly unread: Set<Directive>;
  readonly #notes = new Map<string, { directive: Directive; rank: UnitNoteRank; message: () => string }>();
  readonly #items = new Map<Topic, Set<string>>();

  constructor(readonly directives: readonly Directive[]) {
    this.unread = new Set(directives);
  }

  /** Every assignment since the last empty one, which resets the list. */
  all(section: string, name: string): Directive[] {
    const found = this.directives.filter((directive) => directive.section === section && directive.name === name);
    for (const directive of found) this.unread.delete(directive);
    return found.slice(found.findLastIndex(({ value }) => value === '') + 1);
  }

  last(section: string, name: string): Directive | undefined {
    return this.all(section, name).at(-1);
  }

  /** Whether a boolean directive is set to true. */
  isOn(section: string, name: string): boolean {
    return /^(?:yes|true|on|1)$/i.test(this.last(section, name)?.value ?? '');
  }

  note(directive: Directive, rank: UnitNoteRank, message: string): void {
    const key = `${directive.name}= ${message}`;
    if (!this.#notes.has(key)) this.#notes.set(key, { directive, rank, message: () => message });
  }

  /** Adds an item to a topic's note, which stands at the first directive that raised it. */
  gather(directive: Directive, topic: Topic, item: string): void {
    const items = this.#items.get(topic) ?? new Set();
    if (items.size === 0) {
      this.#notes.set(`topic ${this.#items.size}`, {
        directive,
        rank: topic.rank,
        message: () => topic.message([...items]),
      });
    }
    this.#items.set(topic, items.add(item));
  }

  /** By rank, and then in the order of the files. */
  get notes(): UnitNote[] {
    const positions = new Map(this.directives.map((directive, index) => [directive, index]));
    const positionOf = (directive: Directive) => positions.get(directive) ?? 0;
    const notes = [...this.#notes.values()]
      .sort((a, b) => positionOf(a.directive) - positionOf(b.directive))
      .map(({ directive: { file, line, name }, rank, message }) => ({
        rank,
        ...(file && { file }),
        line,
        directive: name,
        message: message(),
      }));
    return inRankOrder(notes);
  }
}

/**
 * Reads a unit, and then its drop-ins, as systemd.syntax(7) describes:
 *
 *     [Service]
 *     # A backslash continues a line.
 *     ExecStart=/opt/shop/bin/server \
 *       --port 8080
 */
export function parseUnit(text: string, dropIns: readonly DropIn[] = []): Unit {
  const added = dropIns.flatMap((dropIn) => inFile(dropIn.path, () => directivesIn(dropIn.text, dropIn.path)));
  return new Unit([...directivesIn(text, undefined), ...added]);
}

function directivesIn(text: string, file: string | undefined): Directive[] {
  const directives: Directive[] = [];
  let section: string | undefined;
  for (const { line, content } of logicalLines(text)) {
    const equals = content.indexOf('=');
    if (/^\[[^\]]+\]$/.test(content)) {
      section = content.slice(1, -1);
    } else if (section === undefined || equals < 1) {
      const expected = section === undefined ? 'a section such as [Unit]' : 'Name=value';
      throw new InputError(`expected ${expected}, not \`${content.slice(0, 80)}\``, { line });
    } else {
      directives.push({
        section,
        name: content.slice(0, equals).trim(),
        value: content.slice(equals + 1).trim(),
        file,
        line,
      });
    }
  }
  return directives;
}

function* logicalLines(text: string): Generator<{ line: number; content: string }> {
  let parts: string[] = [];
  let line = 0;
  for (const [index, physical] of [...text.split(/\r\n?|\n/), ''].entries()) {
    const trimmed = physical.trim();
    if (/^[#;]/.test(trimmed)) continue;
    if (parts.length === 0) line = index + 1;
    const continues = trimmed.replaceAll('\\\\', '').endsWith('\\');
    parts.push(continues ? trimmed.slice(0, -1) : trimmed);
    if (continues) continue;
    const content = parts.join(' ').trim();
    parts = [];
    if (content) yield { line, content };
  }
}
