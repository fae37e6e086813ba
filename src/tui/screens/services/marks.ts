import type { Outcome, Plan } from '../../../host/plan.js';
import type { Service } from '../../../services/model.js';
import { counted, listSome } from '../../../text/format.js';
import { memoLast } from '../../data/memo.js';
import type { Actions } from '../../keys.js';
import type { Ui } from '../../ui.js';
import type { Browser } from '../../views/browser.js';
import { line, type StyledLine, span } from '../../widgets/styled.js';
import { changeActions, freshPlan } from './actions.js';

export interface MarksOptions<Row> {
  list(): Browser<Row>;
  rows(): readonly Row[] | undefined;
  serviceOf(row: Row): Service;
  /** For a list that has the services of several zones. */
  zoneOf?(row: Row): string;
}

/** The marked services of one list. They are all in one zone, since a plan runs in one. */
export class Marks<Row> {
  #fmris: ReadonlySet<string> = new Set();
  #zone: string | undefined;

  readonly #among = memoLast((rows: readonly Row[] | undefined, fmris: ReadonlySet<string>) =>
    fmris.size === 0 ? [] : (rows ?? []).filter((row) => this.has(row)),
  );
  readonly #hiddenOf = memoLast((marked: Row[], shown: readonly Row[]) => {
    const visible = new Set(shown.filter((row) => this.has(row)).map((row) => this.#fmriOf(row)));
    return marked.map((row) => this.#fmriOf(row)).filter((fmri) => !visible.has(fmri));
  });

  constructor(
    private readonly ui: Ui,
    private readonly options: MarksOptions<Row>,
  ) {}

  has(row: Row): boolean {
    return this.#fmris.has(this.#fmriOf(row)) && this.options.zoneOf?.(row) === this.#zone;
  }

  /** For the list's title: how many, where, and how many of them cannot be seen. */
  summary(): StyledLine {
    const count = this.#marked().length;
    if (count === 0) return [];
    const hidden = this.#hidden().length;
    const where = this.#zone === undefined ? '' : ` in zone ${this.#zone}`;
    return line(span(`, ${count} marked${where}`, 'accent'), hidden > 0 && span(` (${hidden} hidden)`, 'warning'));
  }

  /** The keys that mark and, while anything is marked, the changes to it in place of those to the selected row. */
  actions(): Actions {
    const list = this.options.list();
    const row = list.selected;
    const marking = {
      mark: row && (() => this.#toggle(row)),
      markAll: row && (() => this.#add(list.shown.filter((one) => this.#isManaged(one)))),
    };
    const marked = this.#marked();
    if (marked.length === 0) return marking;
    return { ...marking, unmarkAll: () => this.#clear(), ...this.#changes(marked) };
  }

  /** A service that is no longer listed loses its mark, and does not get it back if it returns. */
  #marked(): Row[] {
    const marked = this.#among(this.options.rows(), this.#fmris);
    if (marked.length < this.#fmris.size) this.#fmris = new Set(marked.map((row) => this.#fmriOf(row)));
    return marked;
  }

  #hidden(): string[] {
    return this.#hiddenOf(this.#marked(), this.options.list().shown);
  }

  #changes(marked: Row[]): Actions {
    const zone = this.#zone;
    const ui = zone === undefined ? this.ui : this.ui.inZone(zone);
    const chosen = marked.map(this.options.serviceOf);
    return changeActions(ui, chosen, (action, options) => {
      const [hidden, fmris] = [this.#hidden(), this.#fmris];
      const list = this.options.list();
      // The header names the selected row's zone, which must be the one that the plan is for.
      if (list.selected && this.options.zoneOf?.(list.selected) !== zone) list.select((row) => this.has(row));
      const onOutcome = ({ status }: Outcome) => {
        if ((status === 'done' || status === 'unchanged') && this.#fmris === fmris) this.#clear();
      };
      ui.change(async () => namingAll(await freshPlan(ui, chosen, action, options), chosen, hidden), { onOutcome });
    });
  }

  #toggle(row: Row): void {
    if (this.has(row)) this.#fmris = new Set([...this.#fmris].filter((fmri) => fmri !== this.#fmriOf(row)));
    else if (!this.#isManaged(row)) this.ui.notify('SMF does not manage an rc script, so it cannot be marked.');
    else if (!this.#add([row])) return;
    this.options.list().move(1);
  }

  /** Marks all of the rows or none, and says which. */
  #add(rows: Row[]): boolean {
    const zones = new Set([...this.#marked(), ...rows].map((row) => this.options.zoneOf?.(row)));
    if (zones.size > 1) {
      const advice = this.#fmris.size > 0 ? `The marks are in zone ${this.#zone}.` : 'Filter the list to one first.';
      this.ui.notify(`Not marked: a plan covers one zone. ${advice}`, 'warning');
      return false;
    }
    [this.#zone] = zones;
    this.#fmris = new Set([...this.#fmris, ...rows.map((row) => this.#fmriOf(row))]);
    return true;
  }

  #clear(): void {
    this.#fmris = new Set();
  }

  #isManaged(row: Row): boolean {
    return this.options.serviceOf(row).state !== 'legacy_run';
  }

  #fmriOf(row: Row): string {
    return this.options.serviceOf(row).fmri;
  }
}

/** Every marked service is named in the part of the plan that must be read before it can be confirmed. */
function namingAll(plan: Plan, chosen: Service[], hidden: string[]): Plan {
  if (plan.steps.length === 0) return plan;
  const names = `Marked: ${chosen.map(({ fmri }) => fmri).join(', ')}`;
  const warning = `This includes ${counted(hidden.length, 'marked service')} that the filter hides: ${listSome(hidden)}.`;
  return {
    ...plan,
    consequences: hidden.length > 0 ? [warning, ...plan.consequences] : plan.consequences,
    details: plan.details ? `${names}\n${plan.details}` : names,
  };
}
