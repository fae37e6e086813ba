import { isZoneName } from '../../host/zone/zone-name.js';
import { isSmfState, type ServiceState } from '../../sources/service-states.js';
import { type Line, notOutputOf, notUnderstood, outputLines, type ParseWarning } from '../../text/lines.js';
import { isInstanceFmri } from '../fmri.js';
import { checkInstanceCount } from './limits.js';
import { findZoneColumn } from './svcs-zone-column.js';

export interface ServiceProcess {
  pid: number;
  command: string;
  /** When it started, as svcs prints it. `svcs -l` does not say. */
  stime: string | null;
}

export interface SvcsRow {
  fmri: string;
  /** Null for `?` and `-`, and when the column was not asked for. */
  state: string | null;
  /** The state is `-`: svc.startd has never given it one. */
  hasNoState?: true;
  transitioning: boolean;
  nextState: string | null;
  stime: string | null;
  contractId: number | null;
  zone: string | null;
  description: string | null;
  processes: ServiceProcess[];
}

export interface SvcsOutput {
  services: SvcsRow[];
  warnings: ParseWarning[];
}

type Cells = Map<string, string>;

const COLUMNS = new Set('ASTATE CTID DESC FMRI INST LRUN NRUN NSTA NSTATE SCOPE STA STATE STIME SVC ZONE'.split(' '));
const ABBREVIATIONS = new Map<string, ServiceState>([
  ['ON', 'online'],
  ['OFF', 'offline'],
  ['DIS', 'disabled'],
  ['MNT', 'maintenance'],
  ['DGD', 'degraded'],
  ['UN', 'uninitialized'],
  ['LRC', 'legacy_run'],
  ['INC', 'incomplete'],
]);
const MOST_ROWS_TO_COMPARE = 5000;
const FMRI = /^(?:svc|lrc):\//;
const TIME = /^(?:\d{1,2}[:.]\d\d[:.]\d\d|\S{1,12}_\d{1,2}|\d{1,2}_\S{1,12}|(?:19|20)\d\d(?:-\d\d-\d\d(?:T[\d:]+)?)?)$/;

// Some updates of Solaris 11.4 pad the hour of an ISO time with a blank.
const PADDED_HOUR = /(?<=\d{4}-\d\d-\d\dT) (?=\d:\d\d)/;

/**
 * Reads `svcs` with any columns, with or without a heading and process rows:
 *
 *     STATE          STIME    FMRI
 *     online          6:09:58 svc:/site/web:default
 *                     6:09:58      412 nginx
 *     offline*       Mar_07   svc:/site/api:default
 *
 * From svcs(1) and svcs.c: `*` marks a transition unless NSTATE is shown, `?` is a state that svcs does not know, and
 * STIME is a clock time within a day, then a date in the locale's words, then a year.
 */
export function parseSvcs(text: string): SvcsOutput {
  const lines = outputLines(text);
  const services: SvcsRow[] = [];
  const warnings: ParseWarning[] = [];
  let heading: string[] | undefined;
  const zoneColumn = findZoneColumn(rowsAboveAnyHeading(lines), columnsFitting);
  for (const line of lines) {
    const words = wordsOf(line);
    if (words[0] === '') continue;
    if (isHeading(words)) {
      heading = words;
      continue;
    }
    const process = readProcess(words);
    const owner = services.at(-1);
    if (process && owner) {
      owner.processes.push(process);
      continue;
    }
    const row = toRow(cellsUnder(heading, words)) ?? toRow(cellsWithZone(words, heading ? undefined : zoneColumn));
    if (row) services.push(row);
    checkInstanceCount(services.length, line);
    const warning = row ? doubtAbout(row, line) : notUnderstood(line);
    if (warning) warnings.push(warning);
  }
  if (services.length === 0 && !heading?.includes('FMRI')) throw notOutputOf('svcs', lines);
  return { services, warnings };
}

function wordsOf({ text }: Line): string[] {
  return text.trim().replace(PADDED_HOUR, '0').split(/\s+/);
}

function isHeading(words: string[]): boolean {
  return words.every((word) => COLUMNS.has(word));
}

function rowsAboveAnyHeading(lines: Line[]): string[][] {
  const rows: string[][] = [];
  for (const line of lines.slice(0, MOST_ROWS_TO_COMPARE)) {
    const words = wordsOf(line);
    if (isHeading(words)) break;
    if (words.some((word) => FMRI.test(word))) rows.push(words);
  }
  return rows;
}

/** A row that lacks the zone which the others have is not understood, or it would pass for the global zone's. */
function cellsWithZone(words: string[], zoneColumn: number | undefined): Cells | undefined {
  if (zoneColumn === undefined) return guessCells(words);
  const zone = words.at(zoneColumn) ?? '';
  const cells = isZoneName(zone) ? guessCells(words.toSpliced(zoneColumn, 1)) : undefined;
  return cells?.set('ZONE', zone);
}

function readProcess(words: string[]): ServiceProcess | undefined {
  const [stime = '', pid = '', ...command] = words;
  const isProcess = TIME.test(stime) && /^\d+$/.test(pid) && command.length > 0;
  if (!isProcess || command.some((word) => FMRI.test(word))) return undefined;
  return { pid: Number(pid), command: command.join(' '), stime };
}

/** Only DESC can hold blanks, so it takes the words that the other columns leave. */
function cellsUnder(heading: string[] | undefined, words: string[]): Cells | undefined {
  if (!heading) return undefined;
  const surplus = words.length - heading.length;
  if (surplus < 0 || (surplus > 0 && !heading.includes('DESC'))) return undefined;
  const cells: Cells = new Map();
  let position = 0;
  for (const column of heading) {
    const end = position + 1 + (column === 'DESC' ? surplus : 0);
    cells.set(column, words.slice(position, end).join(' '));
    position = end;
  }
  return cells;
}

/** Without a heading, each word's form says which column it is. */
function guessCells(words: string[]): Cells | undefined {
  const cells: Cells = new Map();
  const others: string[] = [];
  let isInDescription = false;
  for (const word of words) {
    const column: string | undefined = isInDescription
      ? undefined
      : columnsFitting(word).find((candidate) => !cells.has(candidate));
    isInDescription = !column && cells.has('FMRI') && cells.has('STATE');
    if (column) cells.set(column, word);
    else others.push(word);
  }
  if (!cells.has('STATE') && others.length > 0) return undefined;
  const [first] = others;
  if (first !== undefined && (first === words[0] || (first === 'global' && others.length === 1))) {
    cells.set('ZONE', first);
    others.shift();
  }
  if (others.length > 0) cells.set('DESC', others.join(' '));
  return cells;
}

function columnsFitting(word: string): string[] {
  if (FMRI.test(word)) return ['FMRI'];
  if (word === '-') return ['STATE', 'NSTATE', 'STIME', 'CTID'];
  if (/^\?\*?$/.test(word) || isSmfState(stateName(word))) return ['STATE', 'NSTATE'];
  const isNumber = /^\d+$/.test(word);
  return [...(TIME.test(word) ? ['STIME'] : []), ...(isNumber ? ['CTID'] : [])];
}

function toRow(cells: Cells | undefined): SvcsRow | undefined {
  if (!cells) return undefined;
  const value = (column: string) => (cells.get(column) === '-' ? null : (cells.get(column) ?? null));
  const fmri = value('FMRI') ?? (value('SVC') && value('INST') && `svc:/${value('SVC')}:${value('INST')}`);
  if (!fmri || !FMRI.test(fmri)) return undefined;
  const state = value('STATE') ?? value('STA');
  const nextState = stateName(value('NSTATE') ?? value('NSTA'));
  const contract = value('CTID') ?? '';
  return {
    fmri,
    state: stateName(state),
    ...((cells.get('STATE') ?? cells.get('STA')) === '-' && { hasNoState: true }),
    transitioning: nextState !== null || Boolean(state?.endsWith('*')),
    nextState,
    stime: value('STIME'),
    contractId: /^\d+$/.test(contract) ? Number(contract) : null,
    zone: value('ZONE'),
    description: value('DESC'),
    processes: [],
  };
}

function stateName(word: string | null): string | null {
  const bare = word?.replace(/\*$/, '');
  return !bare || bare === '?' || bare === '-' ? null : (ABBREVIATIONS.get(bare) ?? bare);
}

function doubtAbout({ fmri, state }: SvcsRow, line: Line): ParseWarning | undefined {
  if (state !== null && !isSmfState(state)) return notUnderstood(line, 'state not known');
  if (fmri.startsWith('svc:') && !isInstanceFmri(fmri)) return notUnderstood(line, 'the FMRI is cut off');
  return undefined;
}
