import { expect, it } from 'vitest';
import type { ListOptions } from '../../src/cli/options.js';
import { type ListColumn, printList } from '../../src/cli/table.js';
import { UsageError } from '../../src/text/errors.js';
import { printedBy } from '../support/printed.js';

const ROWS = [
  { name: '日本', size: 2048, note: 'a\nb\x1b[2J' },
  { name: 'disk10', size: 512, note: null },
  { name: 'disk9', size: 512, note: '' },
];
const COLUMNS: ListColumn<(typeof ROWS)[number]>[] = [
  { name: 'name', value: (row) => row.name },
  { name: 'size', value: (row) => `${row.size / 1024}K`, sortBy: (row) => row.size, align: 'right' },
  { name: 'note', value: (row) => row.note, optional: true },
];
const list = (options: ListOptions, rows = ROWS) =>
  printedBy(() => printList(rows, COLUMNS, options, (sorted) => sorted.map(({ name }) => name)));

it('lines up columns by their width on a terminal', async () => {
  expect((await list({})).stdout).toBe('NAME    SIZE\n日本      2K\ndisk10  0.5K\ndisk9   0.5K\n');
});

it('keeps each row on one line, with no empty cell', async () => {
  expect((await list({ H: true, o: ['NOTE'] })).stdout).toBe('a\\x0ab\\x1b[2J\n-\n-\n');
});

it('sorts by several columns, for JSON too', async () => {
  expect(JSON.parse((await list({ s: ['size', '-name'], json: true })).stdout)).toEqual(['disk9', 'disk10', '日本']);
});

it('prints nothing for no rows and no heading', async () => {
  expect((await list({ H: true }, [])).stdout).toBe('');
});

it('lists the columns when given one that does not exist', async () => {
  const { error } = await list({ s: ['colour'] });
  expect(error).toBeInstanceOf(UsageError);
  expect(error).toMatchObject({ help: 'The columns are name, size, note.' });
});
