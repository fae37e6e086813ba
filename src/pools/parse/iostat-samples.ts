import type { IostatRow } from './iostat-row.js';
import { classOfSection, TOO_DEEP, VdevTree } from './vdev-tree.js';

export interface IostatSample {
  /** The `-T` line, as printed. */
  time?: string;
  pools: IostatRow[];
}

export const MAX_ROWS_IN_SAMPLE = 100_000;

// No pool may be named like a group, a disk or a path. That is all that `-H -v` leaves of the tree.
const GROUP_NAME = /^(?:mirror|raidz\d?|spare|replacing)(?:-\d+)?$/;
const DEVICE_NAME = /^(?:[^A-Za-z]|c\d+[td]\d|.*\/)/;

/** Gathers rows into samples. Where a sample ends differs with the flags, the release and the number of pools. */
export class SampleBuilder {
  #finished: IostatSample[] = [];
  #pools: IostatRow[] = [];
  readonly #names = new Set<string>();
  #tree: VdevTree<IostatRow> | undefined;
  #time: string | undefined;
  #rows = 0;
  #poolIndent = 0;
  #poolsInLastSample = 0;
  #hasVdevs = false;
  #inFlatGroup = false;
  #afterRule = false;

  /** Returns why the row was left out, if it was. */
  addRow(row: IostatRow, indent: number): string | undefined {
    this.#afterRule = false;
    const nested = this.#tree !== undefined && indent > this.#poolIndent;
    if (!nested && this.#names.has(row.name)) this.close();
    if (++this.#rows > MAX_ROWS_IN_SAMPLE) return `past the limit of ${MAX_ROWS_IN_SAMPLE} rows in one sample`;
    if (nested) return this.#addVdev(row, indent);
    if (row.allocBytes === null && row.readOps === null && this.startSection(row.name)) return undefined;
    const isGroup = GROUP_NAME.test(row.name);
    const isLeaf = this.#inFlatGroup && !row.allocBytes && !row.freeBytes;
    if (isGroup || isLeaf || DEVICE_NAME.test(row.name)) {
      this.#inFlatGroup = isGroup || isLeaf;
      return this.#addVdev(row, isLeaf ? 2 : 1);
    }
    this.#pools.push(row);
    this.#names.add(row.name);
    this.#tree = new VdevTree(row);
    this.#poolIndent = indent;
    this.#inFlatGroup = false;
    return undefined;
  }

  /** False when the word is no heading such as `logs`. */
  startSection(word: string): boolean {
    const vdevClass = classOfSection(word);
    if (vdevClass === undefined || !this.#tree) return false;
    this.#tree.startSection(vdevClass);
    return true;
  }

  /** A rule closes a sample, but under `-v` only a pool. */
  addRule(): void {
    if (!this.#hasVdevs) this.close();
    this.#tree = undefined;
    this.#afterRule = true;
  }

  addBlankLine(): void {
    if (this.#afterRule) this.close();
  }

  addTime(time: string): void {
    this.close();
    this.#time = time;
  }

  /** Closes the sample if it has all the marks of a whole one. */
  settle(): void {
    if (this.#afterRule && this.#pools.length >= this.#poolsInLastSample) this.close();
  }

  close(): void {
    this.#rows = 0;
    const pools = this.#pools;
    if (pools.length === 0) return;
    this.#finished.push(this.#time === undefined ? { pools } : { time: this.#time, pools });
    this.#poolsInLastSample = pools.length;
    this.#pools = [];
    this.#names.clear();
    this.#tree = undefined;
    this.#time = undefined;
    this.#inFlatGroup = false;
  }

  /** The samples closed since the last call. */
  take(): IostatSample[] {
    const finished = this.#finished;
    this.#finished = [];
    return finished;
  }

  #addVdev(row: IostatRow, indent: number): string | undefined {
    if (!this.#tree) return 'it belongs to no pool';
    this.#hasVdevs = true;
    return this.#tree.add(row, indent) ? undefined : TOO_DEEP;
  }
}
