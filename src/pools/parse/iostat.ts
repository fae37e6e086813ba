import { InputError } from '../../text/errors.js';
import { cleanLine, notOutputOf, notUnderstood, outputLines, type ParseWarning } from '../../text/lines.js';
import { readPrompt } from '../../text/prompt.js';
import { isTimestamp, NO_POOLS } from './cells.js';
import { type IostatRow, RowReader } from './iostat-row.js';
import { type IostatSample, SampleBuilder } from './iostat-samples.js';

export interface ZpoolIostat {
  samples: IostatSample[];
  warnings: ParseWarning[];
}

const MAX_LINE_CHARACTERS = 65_536;
const MAX_LINES_BEFORE_OUTPUT = 200;
const MAX_WARNINGS = 1000;
const MAX_WARNING_CHARACTERS = 1000;

const RULE = /^-{2,}(?:\s+-{2,})*$/;
const GROUP_HEADING = /^capacity\s+operations\s+bandwidth\b/;
const COLUMN_HEADING = /^(?:pool|vdev)\s+(?:alloc\s+free|used\s+avail)\s+read\s+write\s+read\s+write\b/;

/**
 * Reads `zpool iostat`, with any of `-v`, `-T`, `-H`, `-p`, `-l` and `-q` (zpool_do_iostat in zpool_main.c).
 *
 *                    capacity     operations    bandwidth
 *     pool        alloc   free   read  write   read  write
 *     ----------  -----  -----  -----  -----  -----  -----
 *     tank        1.50T  2.12T     12     40  1.2M   3.4M
 */
export function parseZpoolIostat(text: string): ZpoolIostat {
  const parser = new IostatParser();
  return { samples: parser.push(text).concat(parser.end()), warnings: parser.warnings };
}

/** The same, a piece at a time. The text may be cut at any point, and no more than one sample is held. */
export class IostatParser {
  /** The first thousand; the last of them then counts the rest. */
  readonly warnings: ParseWarning[] = [];
  readonly #rows = new RowReader();
  readonly #samples = new SampleBuilder();
  #separator = '\n';
  #partialLine = '';
  #lineNumber = 0;
  #warningCount = 0;
  #groupHeading = '';
  #heading = '';
  #ruleWidth = 0;
  #lastRowWidth = 0;
  /** The lines so far, until one shows that this is iostat output. */
  #opening: string[] | undefined = [];

  /** Returns the samples that this text completes. */
  push(chunk: string): IostatSample[] {
    let start = 0;
    for (let end = chunk.indexOf(this.#separator); end !== -1; end = chunk.indexOf(this.#separator, start)) {
      if (this.#partialLine === '') this.#readLine(chunk, start, end);
      else this.#readPartialLine(chunk.slice(start, end));
      start = end + 1;
    }
    this.#partialLine += chunk.slice(start);
    if (this.#partialLine.length <= MAX_LINE_CHARACTERS) return this.#samples.take();
    if (!this.#endsLinesWithReturns()) throw lineTooLong(this.#lineNumber + 1);
    return this.#splitAtReturns();
  }

  /** For a live stream that has paused: recent releases print nothing to mark the end of a `-v` sample. */
  settle(): IostatSample[] {
    if (this.#partialLine === '') this.#samples.settle();
    return this.#samples.take();
  }

  /** Returns the remaining samples. Throws if the text held no iostat output. */
  end(): IostatSample[] {
    const earlier = this.#endsLinesWithReturns() ? this.#splitAtReturns() : [];
    const last = this.#partialLine;
    if (this.#isCutRow(last)) this.#warn(last, 'the row is cut off', this.#lineNumber + 1);
    else if (last !== '') this.#readPartialLine('');
    if (this.#opening) throw notIostat(this.#opening);
    this.#samples.close();
    return earlier.concat(this.#samples.take());
  }

  #readPartialLine(rest: string): void {
    const line = this.#partialLine + rest;
    this.#partialLine = '';
    this.#readLine(line, 0, line.length);
  }

  #readLine(text: string, start: number, end: number): void {
    this.#lineNumber += 1;
    if (end - start > MAX_LINE_CHARACTERS) throw lineTooLong(this.#lineNumber);
    this.#opening?.push(text.slice(start, end));
    const row = this.#rows.read(text, start, end, false);
    if (row) this.#addRow(row, text, start, end);
    else this.#readOtherLine(cleanLine(text.slice(start, end)));
    if (this.#opening && this.#lineNumber >= MAX_LINES_BEFORE_OUTPUT) {
      throw notIostat(this.#opening);
    }
  }

  #readOtherLine(line: string): void {
    const text = line.trim();
    if (text === '') {
      this.#samples.addBlankLine();
    } else if (RULE.test(text)) {
      this.#ruleWidth = text.length;
      this.#samples.addRule();
    } else if (GROUP_HEADING.test(text) || COLUMN_HEADING.test(text) || text === NO_POOLS) {
      this.#readHeading(text);
    } else {
      const row = this.#rows.read(line, 0, line.length, true) ?? this.#rows.readSpacedName(line);
      if (row) this.#addRow(row, line, 0, line.length);
      else if (readPrompt(line)) this.#samples.close();
      else if (isTimestamp(text)) this.#samples.addTime(text);
      else if (text !== '^C' && !this.#samples.startSection(text)) this.#warn(line);
    }
  }

  #readHeading(text: string): void {
    this.#opening = undefined;
    this.#samples.close();
    if (text.startsWith('capacity')) {
      this.#groupHeading = text;
    } else if (text !== this.#heading) {
      this.#heading = text;
      this.#rows.nameExtraColumns(this.#groupHeading, text);
    }
  }

  #addRow(row: IostatRow, text: string, start: number, end: number): void {
    this.#opening = undefined;
    this.#lastRowWidth = end - start;
    const problem = this.#samples.addRow(row, this.#rows.indent);
    if (problem) this.#warn(text.slice(start, end), problem);
  }

  /** `12.3M` cut after `12` is still a number, but in an aligned table its row comes out short. */
  #isCutRow(line: string): boolean {
    const isShort = line.length < this.#ruleWidth && this.#lastRowWidth >= this.#ruleWidth;
    return isShort && this.#rows.read(line, 0, line.length, false) !== undefined;
  }

  #endsLinesWithReturns(): boolean {
    return this.#lineNumber === 0 && this.#partialLine.includes('\r');
  }

  #splitAtReturns(): IostatSample[] {
    const text = this.#partialLine;
    this.#partialLine = '';
    this.#separator = '\r';
    return this.push(text);
  }

  #warn(text: string, message?: string, number = this.#lineNumber): void {
    const surplus = ++this.#warningCount - MAX_WARNINGS;
    const last = this.warnings.at(-1);
    if (surplus > 0 && last) last.message = `this line and ${surplus} later ones were not understood`;
    else this.warnings.push(notUnderstood({ number, text: text.slice(0, MAX_WARNING_CHARACTERS) }, message));
  }
}

function lineTooLong(line: number): InputError {
  return new InputError(`the line is longer than the limit of ${MAX_LINE_CHARACTERS} characters`, { line });
}

function notIostat(opening: string[]): InputError {
  return notOutputOf('zpool iostat', outputLines(opening.join('\n')));
}
