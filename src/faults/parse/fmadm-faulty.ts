import { InputError } from '../../text/errors.js';
import { type Line, notOutputOf, notUnderstood, outputLines, type ParseWarning } from '../../text/lines.js';
import type { Component, FaultCase, FaultReport } from '../model.js';
import { CaseReader } from './case-reader.js';
import { isFmri, newCase, type Row, readFru, splitRow, squeeze } from './syntax.js';

const RULE = /^-[- ]*$/;
const HEADING = /^TIME (?:EVENT-ID|CACHE-ID|UUID) (?:MSG-ID|msgid)\b/i;
const OLD_HEADING = 'STATE RESOURCE / UUID';
const OLD_RULE_WIDTH = 79;
const OLD_ROW = /^(ok|degraded|unknown|faulted) (\S.*)$/;
const RESOURCE_ROW = /^(.*) (ok|degraded|unknown|faulted)$/;
const FRU_ROW = /^(.*) (faulty|not present|replaced|repair attempted|acquitted|removed)$/;
const FRU_SUSPECTS = /^(\d{1,6}) suspects in this FRU (?:total|max) certainty (\d{1,3})%$/;
// People mask or shorten UUIDs before they share a report.
const MASKED_ROW = /^(.{1,36}\d) (\S{1,40}) ([A-Z]\w{0,20}-\w{4}-\w{1,12} .{1,40})$/;
const FIRST_FIELD = /^(?:Host|Fault class|Problem Status) ?:/;
const CUT_OFF = 'the report is cut off here';

/**
 * Reads `fmadm faulty`, also with -a, -f, -i, -r, -s or -v (fmadm's faulty.c). Empty text is a report of no cases.
 * In three of its four layouts a case opens with a summary row, and `CaseReader` reads what follows:
 *
 *     TIME            EVENT-ID                              MSG-ID         SEVERITY
 *     --------------- ------------------------------------  -------------- ---------
 *     Mar 14 02:41:07 7c1e4b52-0000-4000-8000-000000000001  ZFS-8000-FD    Major
 *
 * The fourth is the table of early Solaris 10:
 *
 *        STATE RESOURCE / UUID
 *     degraded mem:///unum=MB/D0
 *              7c1e4b52-0000-4000-8000-000000000001
 */
export function parseFmadmFaulty(text: string): FaultReport {
  const lines = outputLines(text);
  const reader = new ReportReader();
  for (const line of lines) reader.read(line);
  const report = reader.finish();
  if (report.cases.length > 0 || lines.length === 0 || (reader.isOldTable && report.warnings.length === 0)) {
    return report;
  }
  const hasHeading = reader.isOldTable || lines.some((line) => HEADING.test(squeeze(line.text)));
  if (!hasHeading && !lines.every((line) => RULE.test(line.text.trim()))) throw notOutputOf('fmadm faulty', lines);
  throw new InputError('this `fmadm faulty` report is cut off or damaged: it has a heading, but no case', {
    line: report.warnings[0]?.line,
  });
}

interface OpenCase {
  reader: CaseReader;
  /** `table` cases open with a summary row, which `headless` ones have lost. The others are the old table, -f and -r. */
  layout: 'table' | 'headless' | 'old' | 'fru' | 'resource';
  lastLine: Line;
}

class ReportReader {
  isOldTable = false;
  readonly #cases: OpenCase[] = [];
  readonly #byUuid = new Map<string, OpenCase>();
  readonly #warnings: ParseWarning[] = [];
  #current: OpenCase | undefined;
  /** With -f, the part whose cases follow. */
  #fru: Component | undefined;
  /** The last rule, heading or part, while nothing has followed it. If the text ends there, it was cut off. */
  #unanswered: Line | undefined;
  #awaitsRow = false;
  #followsBlank = false;
  #followsRule = true;

  read(line: Line): void {
    const text = squeeze(line.text);
    const isRule = RULE.test(text);
    if (isRule || HEADING.test(text)) this.#readHeading(line, isRule);
    else if (text === OLD_HEADING) this.isOldTable = true;
    else if (text !== '') {
      this.#unanswered = undefined;
      if (!this.#readContent(line, text)) this.#warnings.push(notUnderstood(line));
      else if (this.#current) this.#current.lastLine = line;
    }
    if (text !== '') this.#followsRule = isRule;
    this.#followsBlank = text === '';
  }

  finish(): FaultReport {
    const hasBodies = this.#cases.some(({ reader, layout }) => layout === 'table' && reader.hasBody);
    const cases = this.#cases.map(({ reader, layout, lastLine }) => {
      const fault = reader.finish(layout === 'headless' || (layout === 'table' && hasBodies));
      fault.cutOff ||= layout === 'old' ? !fault.uuid : layout === 'table' && !fault.severity;
      if (fault.cutOff) this.#warnings.push(notUnderstood(lastLine, CUT_OFF));
      return fault;
    });
    if (this.#unanswered) this.#warnings.push(notUnderstood(this.#unanswered, CUT_OFF));
    return { cases, warnings: this.#warnings.sort((left, right) => left.line - right.line) };
  }

  #readHeading(line: Line, isRule: boolean): void {
    const endsOldTable = this.isOldTable && isRule && (this.#cases.length > 0 || line.text.length >= OLD_RULE_WIDTH);
    this.#unanswered = endsOldTable ? undefined : line;
    if (isRule) return;
    if (this.#awaitsRow) this.#warnings.push(notUnderstood(line, 'the case before this heading is missing'));
    this.#awaitsRow = true;
    this.#current = undefined;
    this.#fru = undefined;
  }

  #readContent(line: Line, text: string): boolean {
    if (line.text.startsWith('fmadm: ')) return false;
    const isIndented = /^(?:\t|\s{4})/.test(line.text);
    const row = splitRow(line.text) ?? (this.#awaitsRow ? splitMaskedRow(text) : undefined);
    if (row && this.#readRow(row, line)) return true;
    if (!this.#current && FIRST_FIELD.test(text)) {
      this.#open(newCase(), 'headless', line);
      this.#warnings.push(notUnderstood(line, "this case's summary row is missing"));
    }
    const current = this.#current;
    const standsAlone = !current || this.#followsRule || current.layout === 'resource' || current.layout === 'old';
    if (standsAlone && !this.#awaitsRow && this.#readOpeningLine(line, text)) return true;
    if (!current || current.layout === 'old' || current.layout === 'resource') return false;
    return current.reader.read(text, !this.#followsRule && (isIndented || !this.#followsBlank));
  }

  #readRow({ time, uuid, rest }: Row, line: Line): boolean {
    const current = this.#current;
    if (time === '') return this.#fru ? this.#readFruRow(this.#fru, uuid, rest, line) : this.#readOldUuid(uuid, rest);
    const [msgId, severity, ...flags] = rest;
    const looksLikeCase = msgId !== undefined && /^[A-Z][\w]*-\w+-\w+$/.test(msgId);
    if (current?.reader.isInProse && !looksLikeCase) return false;
    if (msgId === undefined && current?.layout === 'table' && !current.reader.hasBody) {
      current.reader.fault.repeats.push({ uuid, time });
      return true;
    }
    this.#open(newCase({ uuid, time, msgId, severity, injected: flags.includes('injected') }), 'table', line);
    return true;
  }

  #readOldUuid(uuid: string, rest: string[]): boolean {
    const current = this.#current;
    if (current?.layout !== 'old' || current.reader.fault.uuid || rest.length > 0) return false;
    current.reader.fault.uuid = uuid;
    return true;
  }

  /** With -f, a case with several parts comes once under each. */
  #readFruRow(fru: Component, uuid: string, rest: string[], line: Line): boolean {
    const [, count, certainty] = FRU_SUSPECTS.exec(rest.join(' ')) ?? [];
    if (count === undefined) return false;
    const known = this.#byUuid.get(uuid);
    // The prose that follows a repeat has been read already, so it goes to a case that is not kept.
    if (known) this.#current = { ...known, reader: new CaseReader(newCase()) };
    const open = known ?? this.#open(newCase({ uuid }), 'fru', line);
    this.#byUuid.set(uuid, open);
    open.reader.fault.frus.push({ ...fru, suspectCount: Number(count), certainty: Number(certainty) });
    return true;
  }

  /** The first line of a case in the old table or with -r, or of a part with -f. */
  #readOpeningLine(line: Line, text: string): boolean {
    const [, oldStatus, oldFmri] = OLD_ROW.exec(text) ?? [];
    const [, fmri, status] = RESOURCE_ROW.exec(text) ?? [];
    const [, fru, fruStatus] = FRU_ROW.exec(text) ?? [];
    if (oldFmri !== undefined && (this.isOldTable || isFmri(oldFmri))) {
      this.#open(newCase(), 'old', line).reader.fault.affected.push({ fmri: oldFmri, status: oldStatus });
    } else if (fmri !== undefined && isFmri(fmri)) {
      this.#open(newCase(), 'resource', line).reader.fault.affected.push({ fmri, status });
    } else if (fru !== undefined && (isFmri(fru) || fru.startsWith('"'))) {
      this.#fru = { ...readFru(fru), status: fruStatus };
      this.#current = undefined;
      this.#unanswered = line;
    } else {
      return false;
    }
    return true;
  }

  #open(fault: FaultCase, layout: OpenCase['layout'], line: Line): OpenCase {
    this.#current = { reader: new CaseReader(fault), layout, lastLine: line };
    this.#cases.push(this.#current);
    this.#awaitsRow = false;
    return this.#current;
  }
}

function splitMaskedRow(text: string): Row | undefined {
  const [, time, uuid, rest] = MASKED_ROW.exec(text) ?? [];
  return time && uuid && rest ? { time, uuid, rest: rest.split(' ') } : undefined;
}
