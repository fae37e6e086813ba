import type { Service } from '../../../services/model.js';
import type { Ui } from '../../ui.js';
import type { Column } from '../../widgets/columns.js';
import { span } from '../../widgets/styled.js';

/** `uiOf` gives the row's zone, since each zone has a time zone of its own. */
export function timeInStateColumn<Row>(serviceOf: (row: Row) => Service, uiOf: (row: Row) => Ui): Column<Row> {
  const clockOf = (row: Row) => {
    if (serviceOf(row).since === null) return undefined;
    const ui = uiOf(row);
    ui.data.clock.keepSet(() => ui.redraw());
    return ui.data.clock;
  };
  return {
    title: 'IN STATE',
    width: 9,
    align: 'right',
    cell: (row) => span(clockOf(row)?.describe(serviceOf(row)) ?? '-', 'muted'),
    sortBy: (row) => clockOf(row)?.timeInState(serviceOf(row)),
  };
}
