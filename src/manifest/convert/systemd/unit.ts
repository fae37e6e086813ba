import { InputError } from '../../../text/errors.js';

export interface Directive {
  section: string;
  name: string;
  value: string;
  line: number;
}

/** Something in a unit that the spec leaves out, or says only roughly. */
export interface UnitNote {
  line: number;
  directive: string;
  message: string;
}

/** A unit's directives. It remembers which have been read, so that none is dropped in silence. */
export class Unit {
  readonly notes: UnitNote[] = [];
  readonly unread: Set<Directive>;

  constructor(private readonly directives: readonly Directive[]) {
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

  note({ line, name }: Directive, message: string): void {
    const previous = this.notes.at(-1);
    if (previous?.line !== line || previous.message !== message) this.notes.push({ line, directive: name, message });
  }
}

export function parseUnit(text: string): Unit {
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
        line,
      });
    }
  }
  return new Unit(directives);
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
