import { type Line, notOutputOf, notUnderstood, outputLines, type ParseWarning } from '../../text/lines.js';
import { asPoolState, type PoolState } from '../states.js';
import { isTimestamp, NO_POOLS } from './cells.js';
import { readStatusTable, type StatusTable, TABLE_HEADING } from './status-table.js';
import { indentOf } from './vdev-tree.js';

export interface PoolStatus extends StatusTable {
  name: string;
  state: PoolState;
  status?: string;
  action?: string;
  see?: string;
  /** The `scan:` text, which older releases call `scrub:`. */
  scan?: string;
  /** The first `errors:` line. */
  errors?: string;
  /** How many data errors are counted or listed. Absent when the text does not say. */
  dataErrors?: number;
  damagedFiles?: string[];
  /** Every other key, such as `id`, `remove` or `device details`. */
  otherFields?: { key: string; text: string }[];
  /** Set when this pool's text is cut off, or holds a line that was not understood. */
  incomplete?: true;
}

export interface ZpoolStatus {
  pools: PoolStatus[];
  /** Lines that stand in for pools: `all pools are healthy`, `no pools available`. */
  messages: string[];
  warnings: ParseWarning[];
}

interface Field {
  key: string;
  line: Line;
  value: string;
  body: Line[];
}

const KEY = /^([a-z]+(?: [a-z]+)?):(?:\s+|$)/;
const MESSAGE = new RegExp(`^(?:all pools are healthy|pool '[^']*' is healthy|${NO_POOLS})$`);
const PROSE_KEYS = ['status', 'action', 'see', 'scan'] as const;
// A pool that cannot be opened has no `errors:` line.
const STATES_WITHOUT_ERRORS: PoolState[] = ['FAULTED', 'UNAVAIL'];

/**
 * Reads `zpool status`, with or without `-v` and `-x` (status_callback in zpool_main.c).
 *
 *       pool: tank
 *      state: DEGRADED
 *       scan: none requested
 *     config:
 *             NAME        STATE     READ WRITE CKSUM
 *             tank        DEGRADED     0     0     0
 *     errors: No known data errors
 */
export function parseZpoolStatus(text: string): ZpoolStatus {
  const lines = outputLines(text);
  const result: ZpoolStatus = { pools: [], messages: [], warnings: [] };
  for (const fields of groupFields(lines, result)) result.pools.push(readPool(fields, result.warnings));
  if (result.pools.length === 0 && result.messages.length === 0) throw notOutputOf('zpool status', lines);
  result.warnings.sort((left, right) => left.line - right.line);
  return result;
}

/** Each pool's keys, with the lines that continue them. */
function groupFields(lines: Line[], { messages, warnings }: ZpoolStatus): [Field, ...Field[]][] {
  const pools: [Field, ...Field[]][] = [];
  let deepestKey = 0;
  let field: Field | undefined;
  for (const line of lines) {
    const text = line.text.trim();
    if (text === '') continue;
    const indent = indentOf(line.text);
    const [label = '', key] = KEY.exec(text) ?? [];
    const next = { key: key === 'scrub' ? 'scan' : (key ?? ''), line, value: text.slice(label.length), body: [] };
    if (field?.key === 'errors' && listsFiles(field) && indent > deepestKey) {
      field.body.push(line);
    } else if (key === 'pool' && next.value !== '') {
      field = next;
      pools.push([next]);
      // Keys are right-aligned, so that `id:` starts two columns after `pool:`.
      deepestKey = Math.max(indent, 2) + 2;
    } else if (field && key && indent <= deepestKey && (field.key !== 'device details' || key === 'errors')) {
      field = next;
      pools.at(-1)?.push(next);
    } else if (field && field.key !== 'config' && TABLE_HEADING.test(text)) {
      // Manuals and pastes sometimes drop the `config:` line.
      field = { key: 'config', line, value: '', body: [line] };
      pools.at(-1)?.push(field);
    } else if (MESSAGE.test(text)) {
      messages.push(text);
    } else if (indent === 0 && (!field || field.key === 'errors') && isTimestamp(text)) {
      field = undefined;
    } else if (field) {
      field.body.push(line);
    } else {
      warnings.push(notUnderstood(line));
    }
  }
  return pools;
}

function readPool(fields: [Field, ...Field[]], warnings: ParseWarning[]): PoolStatus {
  const warningsBefore = warnings.length;
  const pool: Omit<PoolStatus, 'vdevs'> & Partial<StatusTable> = { name: fields[0].value, state: 'UNKNOWN' };
  const seen = new Set<string>();
  for (const field of fields) {
    // The second pool of a damaged paste must not overwrite the first one's state or table.
    const repeats = seen.has(field.key) && (field.key === 'state' || field.key === 'config');
    seen.add(field.key);
    for (const line of repeats ? [field.line, ...field.body] : readField(pool, field, warnings)) {
      warnings.push(notUnderstood(line));
    }
  }
  const missing = missingPart(pool);
  if (missing) {
    const last = fields.at(-1) ?? fields[0];
    warnings.push(notUnderstood(last.body.at(-1) ?? last.line, `pool ${pool.name} has no ${missing}: it is cut off`));
  }
  if (warnings.length > warningsBefore) pool.incomplete = true;
  return { ...pool, vdevs: pool.vdevs ?? [] };
}

/** Returns the lines that have no meaning under this key. */
function readField(pool: Omit<PoolStatus, 'vdevs'>, field: Field, warnings: ParseWarning[]): Line[] {
  const { key, value, body } = field;
  const proseKey = PROSE_KEYS.find((candidate) => candidate === key);
  const texts = [value, ...body.map((line) => line.text.trim())].filter(Boolean);
  if (key === 'pool') return value === '' ? [field.line, ...body] : body;
  if (key === 'errors') return readErrors(pool, field);
  if (key === 'state') {
    pool.state = asPoolState(value) ?? 'UNKNOWN';
    return value === '' || asPoolState(value) ? body : [field.line, ...body];
  }
  if (key === 'config') {
    Object.assign(pool, readStatusTable(pool.name, body, warnings));
  } else if (proseKey) {
    pool[proseKey] = `${pool[proseKey] === undefined ? '' : `${pool[proseKey]} `}${texts.join(' ')}`;
  } else {
    pool.otherFields ??= [];
    pool.otherFields.push({ key, text: texts.join('\n') });
  }
  return [];
}

function listsFiles({ value }: Field): boolean {
  return /^(?:Permanent|The following persistent) errors/.test(value);
}

function readErrors(pool: Omit<PoolStatus, 'vdevs'>, field: Field): Line[] {
  const { line, value, body } = field;
  pool.errors ??= value;
  if (listsFiles(field)) {
    pool.damagedFiles = body.map(({ text }) => text.trim()).filter((text) => !/^DATASET\s+OBJECT/.test(text));
    if (pool.damagedFiles.length > 0) pool.dataErrors = pool.damagedFiles.length;
    return [];
  }
  const count = /^(\d{1,20}) data errors?\b/.exec(value)?.[1];
  if (count) pool.dataErrors = Number(count);
  else if (/^No known data errors\.?$/.test(value)) pool.dataErrors ??= 0;
  else if (!value.startsWith('List of errors unavailable')) return [line, ...body];
  return body;
}

function missingPart({ state, vdevs, errors }: Partial<PoolStatus>): string | undefined {
  if (state === 'UNKNOWN') return 'state';
  if (STATES_WITHOUT_ERRORS.includes(state ?? 'UNKNOWN')) return undefined;
  if (!vdevs?.length) return 'devices';
  return errors === undefined ? '`errors:` line' : undefined;
}
