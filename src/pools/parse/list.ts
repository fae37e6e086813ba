import { notOutputOf, notUnderstood, outputLines, type ParseWarning } from '../../text/lines.js';
import { asDeviceState, type DeviceState } from '../states.js';
import { isTimestamp, NO_POOLS, parseFraction, parseQuantity } from './cells.js';
import { classOfSection, indentOf, TOO_DEEP, VdevTree } from './vdev-tree.js';

/** A pool or, under `-v`, a vdev. A key is absent when its column is, and null for a dash. */
export interface ListRow {
  name: string;
  class?: string;
  sizeBytes?: number | null;
  allocBytes?: number | null;
  freeBytes?: number | null;
  checkpointBytes?: number | null;
  expandBytes?: number | null;
  fragmentationPercent?: number | null;
  capacityPercent?: number | null;
  dedupRatio?: number | null;
  health?: DeviceState | null;
  altroot?: string | null;
  /** Any other column that `-o` asked for. */
  otherFields?: { key: string; text: string }[];
  vdevs?: ListRow[];
}

export interface ZpoolList {
  pools: ListRow[];
  warnings: ParseWarning[];
}

type NumberKey = keyof ListRow & `${string}${'Bytes' | 'Percent' | 'Ratio'}`;

const NUMBER_COLUMNS = new Map<string, NumberKey>([
  ['SIZE', 'sizeBytes'],
  ['ALLOC', 'allocBytes'],
  ['USED', 'allocBytes'],
  ['FREE', 'freeBytes'],
  ['AVAIL', 'freeBytes'],
  ['CKPOINT', 'checkpointBytes'],
  ['EXPANDSZ', 'expandBytes'],
  ['FRAG', 'fragmentationPercent'],
  ['CAP', 'capacityPercent'],
  ['DEDUP', 'dedupRatio'],
]);
// Each release's default columns between FREE and HEALTH are the last few of these.
const MIDDLE_COLUMNS = ['CKPOINT', 'EXPANDSZ', 'FRAG', 'CAP', 'DEDUP'];
const MAX_COLUMNS = 100;

/**
 * Reads `zpool list` by its heading or, under `-H`, by the default columns of each release (zpool(8)).
 * Under `-v`, a device's row may have fewer cells (print_list_stats in zpool_main.c).
 *
 *     NAME       SIZE  ALLOC   FREE    CAP  DEDUP  HEALTH  ALTROOT
 *     tank      3.62T  1.50T  2.12T    41%  1.00x  ONLINE  -
 *       mirror  3.62T  1.50T  2.12T
 */
export function parseZpoolList(text: string): ZpoolList {
  const lines = outputLines(text);
  const pools: ListRow[] = [];
  const warnings: ParseWarning[] = [];
  let heading: string[] | undefined;
  let current: { columns: string[]; indent: number; tree: VdevTree<ListRow> } | undefined;
  let saidNoPools = false;
  for (const line of lines) {
    const trimmed = line.text.trim();
    const cells = trimmed.split(/\s+/, MAX_COLUMNS);
    const indent = indentOf(line.text);
    const section = sectionOf(cells);
    if (trimmed === '' || isTimestamp(trimmed)) continue;
    if (trimmed === NO_POOLS) {
      saidNoPools = true;
    } else if (isHeading(cells)) {
      heading = cells;
      current = undefined;
    } else if (current && section) {
      current.tree.startSection(section);
    } else if (current && indent > current.indent) {
      const vdev = readRow(cells, current.columns);
      if (!vdev || !current.tree.add(vdev, indent)) warnings.push(notUnderstood(line, vdev && TOO_DEEP));
    } else {
      const columns = heading ?? defaultColumns(cells);
      const pool = columns && readPool(cells, columns);
      if (!pool) {
        warnings.push(notUnderstood(line));
        continue;
      }
      pools.push(pool);
      current = { columns, indent, tree: new VdevTree(pool) };
    }
  }
  if (pools.length > 0 || saidNoPools) return { pools, warnings };
  const [first] = lines;
  if (!heading || !first) throw notOutputOf('zpool list', lines);
  return { pools, warnings: warnings.length > 0 ? warnings : [notUnderstood(first, 'no pool follows: it is cut off')] };
}

function isHeading(cells: string[]): boolean {
  const isKnown = (cell: string) => cell === 'HEALTH' || NUMBER_COLUMNS.has(cell);
  return cells.includes('NAME') && cells.some(isKnown) && cells.every((cell) => /^[A-Z][A-Z_@]*$/.test(cell));
}

function sectionOf([name = '', ...rest]: string[]): string | undefined {
  return rest.every((cell) => cell === '-') ? classOfSection(name) : undefined;
}

function defaultColumns(cells: string[]): string[] | undefined {
  const healthAt = cells.findIndex((cell, index) => index > 0 && asDeviceState(cell));
  if (healthAt === 1 && cells.length === 2) return ['NAME', 'HEALTH'];
  const count = healthAt - 4;
  if (count < 1 || count > MIDDLE_COLUMNS.length) return undefined;
  let middle = MIDDLE_COLUMNS.slice(-count);
  if (count === 1) middle = ['CAP'];
  if (count === 3) middle = ['EXPANDSZ', 'CAP', 'DEDUP'];
  if (count === 4 && cells[4]?.endsWith('%')) middle = ['FRAG', 'EXPANDSZ', 'CAP', 'DEDUP'];
  return ['NAME', 'SIZE', 'ALLOC', 'FREE', ...middle, 'HEALTH', 'ALTROOT'];
}

/** Unlike a vdev's row, a pool's has every cell. */
function readPool(cells: string[], columns: string[]): ListRow | undefined {
  const needed = columns.at(-1) === 'ALTROOT' ? columns.length - 1 : columns.length;
  return cells.length < needed ? undefined : readRow(cells, columns);
}

function readRow(cells: string[], columns: string[]): ListRow | undefined {
  if (cells.length > columns.length && columns.at(-1) !== 'ALTROOT') return undefined;
  const row: ListRow = { name: '' };
  for (const [index, column] of columns.slice(0, cells.length).entries()) {
    const cell = cells.slice(index, index === columns.length - 1 ? undefined : index + 1).join(' ');
    if (!readCell(row, column, cell)) return undefined;
  }
  return row;
}

function readCell(row: ListRow, column: string, cell: string): boolean {
  const key = NUMBER_COLUMNS.get(column);
  const text = cell === '-' ? null : cell;
  if (key) {
    row[key] = key.endsWith('Bytes') ? parseQuantity(cell) : parseFraction(cell);
    return !Number.isNaN(row[key]);
  }
  if (column === 'HEALTH') {
    row.health = asDeviceState(text) ?? null;
    return row.health === text;
  }
  if (column === 'NAME') row.name = cell;
  else if (column === 'ALTROOT') row.altroot = text;
  else row.otherFields = [...(row.otherFields ?? []), { key: column.toLowerCase(), text: cell }];
  return true;
}
