import { type Line, notUnderstood, type ParseWarning } from '../../text/lines.js';
import { asDeviceState, type DeviceState } from '../states.js';
import { parseQuantity } from './cells.js';
import { classOfSection, indentOf, TOO_DEEP, VdevTree } from './vdev-tree.js';

export interface ErrorCounts {
  readErrors?: number;
  writeErrors?: number;
  checksumErrors?: number;
}

/** A disk, or a group of them such as a mirror. Spares have no counters. */
export interface Vdev extends ErrorCounts {
  name: string;
  /** `log`, `cache`, `spare`, `special` or `dedup`, on a top-level vdev. Data vdevs have none. */
  class?: string;
  state: DeviceState;
  /** What follows the counters: `cannot open`, `(resilvering)`. */
  note?: string;
  vdevs?: Vdev[];
}

export interface StatusTable extends ErrorCounts {
  note?: string;
  vdevs: Vdev[];
}

export const TABLE_HEADING = /^NAME\s+STATE\b/;

const COUNTERS = ['readErrors', 'writeErrors', 'checksumErrors'] as const;
const LONGEST_ROW = 4096;

/**
 * Reads the table under `config:` (print_status_config in zpool_main.c). The pool's own row gives the counters and
 * note of the result.
 *
 *     tank        DEGRADED     0     0     0
 *       mirror-0  DEGRADED     0     0     0
 *         c0t1d0  FAULTED      9    40     0  too many errors
 *     spares
 *       c0t2d0    AVAIL
 */
export function readStatusTable(poolName: string, lines: Line[], warnings: ParseWarning[]): StatusTable {
  const tops: { vdevs?: Vdev[] } = {};
  const tree = new VdevTree(tops);
  let root: { row: Vdev; indent: number } | undefined;
  let counterColumns: number = COUNTERS.length;
  let inSpares = false;
  for (const line of lines) {
    const text = line.text.trim();
    if (TABLE_HEADING.test(text)) {
      counterColumns = Math.max(COUNTERS.length, text.split(/\s+/).length - 2);
      continue;
    }
    const indent = indentOf(line.text);
    const row = readRow(text, inSpares ? 0 : counterColumns);
    const section = root && indent <= root.indent ? sectionOf(text, row) : undefined;
    if (section) {
      tree.startSection(section);
      inSpares = section === 'spare';
    } else if (!row) {
      warnings.push(notUnderstood(line));
    } else if (!root && row.name === poolName) {
      root = { row, indent };
    } else if (!tree.add(row, indent)) {
      warnings.push(notUnderstood(line, TOO_DEEP));
    } else if (!root || indent <= root.indent) {
      warnings.push(notUnderstood(line, 'its place in the pool is unknown'));
    } else if (!inSpares && row.checksumErrors === undefined) {
      warnings.push(notUnderstood(line, 'its error counts are missing'));
    }
  }
  const { name: _name, state: _state, ...own } = root?.row ?? {};
  return { ...own, vdevs: tops.vdevs ?? [] };
}

/** A heading is a bare word, but some early releases gave `logs` a state and counters. */
function sectionOf(text: string, row: Vdev | undefined): string | undefined {
  if (row) return row.name === 'logs' ? 'log' : undefined;
  return /^[a-z]+$/.test(text) ? (classOfSection(text) ?? text) : undefined;
}

function readRow(text: string, counterColumns: number): Vdev | undefined {
  if (text.length > LONGEST_ROW) return undefined;
  const words = [...text.matchAll(/\S+/g)];
  // The state ends the name, which for a file may hold blanks.
  const stateAt = words.findIndex(([word], index) => index > 0 && asDeviceState(word));
  const state = words[stateAt];
  if (!state) return undefined;
  const row: Vdev = { name: text.slice(0, state.index).trimEnd(), state: asDeviceState(state[0]) ?? 'UNKNOWN' };
  const counts = words.slice(stateAt + 1, stateAt + 1 + counterColumns).map(([word]) => parseQuantity(word));
  const firstNonCount = counts.findIndex(Number.isNaN);
  if (firstNonCount !== -1) counts.length = firstNonCount;
  for (const [index, key] of COUNTERS.entries()) {
    const count = counts[index];
    if (typeof count === 'number') row[key] = count;
  }
  const note = words[stateAt + 1 + counts.length];
  if (note) row.note = text.slice(note.index);
  return row;
}
