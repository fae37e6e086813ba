export type CellValue = string | number | null | undefined;

export interface SortKey<Row> {
  value(row: Row): CellValue;
  descending?: boolean;
}

/** A stable sort by each key in turn. Numbers compare as numbers, and a missing value comes first. */
export function sortRows<Row>(rows: readonly Row[], keys: readonly SortKey<Row>[]): Row[] {
  const keyed = rows.map((row) => ({ row, values: keys.map((key) => key.value(row)) }));
  keyed.sort((left, right) => {
    for (const [index, key] of keys.entries()) {
      const order = compareValues(left.values[index], right.values[index]);
      if (order !== 0) return key.descending ? -order : order;
    }
    return 0;
  });
  return keyed.map(({ row }) => row);
}

function compareValues(left: CellValue, right: CellValue): number {
  if ((left ?? null) === (right ?? null)) return 0;
  if (left === null || left === undefined) return -1;
  if (right === null || right === undefined) return 1;
  return left < right ? -1 : 1;
}
