import { appendFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { FileNames } from '../files/file-names.js';
import { makeFolders } from '../files/make-folders.js';
import { writeFileAtomically } from '../files/write-file.js';
import { causeOf } from '../text/errors.js';
import { printableJson } from '../text/printable.js';
import type { Host } from './host.js';
import { type Outcome, type Plan, summarisePlan } from './plan.js';
import { defaultStateFolder } from './state-folder.js';

export const FORMAT_VERSION = 1;
export const CHANGE_LOG_FILE = 'changes.jsonl';

let changesBegun = 0;

/** One change's lines in `changes.jsonl`, and the copies that it keeps. */
export class ChangeLog {
  /** Set when the log could not be written. A full disk must not stop the change that would fix it. */
  problem: string | undefined;
  readonly #id = `${new Date().toISOString().replace(/[-:]|\.\d+/g, '')}-${process.pid}-${++changesBegun}`;
  readonly #savedNames = new FileNames();

  constructor(
    private readonly host: Host,
    private readonly plan: Plan,
    private readonly folder = defaultStateFolder(),
  ) {}

  /** Written before the first command, so that a change cut short still leaves a trace. */
  begin(): void {
    const { commands } = summarisePlan(this.host, this.plan);
    this.#append({ event: 'begin', commands });
  }

  end(outcome: Outcome): void {
    this.#append({ event: 'end', ...outcome });
  }

  /** Returns the copy's path. A name that this change has used already gets a number: `a.txt`, `a.2.txt`. */
  save(name: string, content: string): string {
    const folder = join(this.folder, 'saved', `${this.#id}-${fileName(this.host.name)}`);
    makeFolders(folder, 0o700);
    const { name: stem, ext } = parse(fileName(name));
    const path = join(folder, this.#savedNames.take(stem, ext));
    writeFileAtomically(path, content);
    return path;
  }

  #append(fields: object): void {
    const path = join(this.folder, CHANGE_LOG_FILE);
    const entry = {
      formatVersion: FORMAT_VERSION,
      id: this.#id,
      time: new Date().toISOString(),
      user: process.env.SUDO_USER ?? process.env.USER ?? process.env.LOGNAME ?? null,
      host: (this.host.globalZone ?? this.host).name,
      zone: this.host.zone,
      title: this.plan.title,
      ...fields,
    };
    try {
      makeFolders(this.folder, 0o700);
      appendFileSync(path, `${printableJson(entry)}\n`, { mode: 0o600 });
    } catch (error) {
      this.problem = `This change is not in the log: cannot write ${path}: ${causeOf(error)}`;
    }
  }
}

function fileName(name: string): string {
  return name.replace(/[^\w.@-]+/g, '_').replace(/^\./, '_');
}
