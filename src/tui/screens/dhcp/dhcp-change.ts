import type { DhcpConfig } from '../../../dhcp/model.js';
import { readReservations } from '../../../dhcp/parse/reservations.js';
import type { ReservationInput } from '../../../dhcp/plans/reserve.js';
import { loadDhcp } from '../../../dhcp/queries.js';
import type { Plan } from '../../../host/plan.js';
import { requireLoaded } from '../../../host/source.js';
import type { ChangeOptions, Ui } from '../../ui.js';
import { FormDialog, type FormPage } from '../../views/form-dialog.js';
import { typedPath } from '../../views/save-file.js';
import type { FormValues } from '../../widgets/form.js';

/** The tables on screen can be minutes old, so a plan is made from a new reading. */
export function changeDhcp(ui: Ui, plan: (config: DhcpConfig) => Plan | Promise<Plan>, options?: ChangeOptions): void {
  ui.change(async () => plan(requireLoaded(await loadDhcp(ui.host))), options);
}

interface DhcpForm<Name extends string> {
  title: string;
  pages: FormPage<Name>[];
  values?: Partial<FormValues<Name>>;
  plan(config: DhcpConfig, values: FormValues<Name>): Plan;
  /** Takes the place of `plan` once the form is sent, for a plan that asks the host first. */
  prepare?(config: DhcpConfig, values: FormValues<Name>): Promise<Plan>;
}

/** A form that leads to a plan. It stays beneath the plan, so that after a no or a failure nothing is typed twice. */
export function openDhcpForm<Name extends string>(ui: Ui, { plan, prepare, ...form }: DhcpForm<Name>): void {
  const submit = (values: FormValues<Name>, close: () => void) => {
    // A dry run on the tables at hand finds a typing mistake without waiting for the host.
    const known = ui.data.feeds.dhcp.value;
    if (known) plan(known, values);
    const onOutcome: ChangeOptions['onOutcome'] = ({ status }) => {
      if (status === 'done' || status === 'unchanged') close();
    };
    changeDhcp(ui, (config) => (prepare ?? plan)(config, values), { onOutcome });
  };
  ui.open(new FormDialog(ui, { ...form, submit }));
}

/** A plan from the reservations in a CSV file, if one is named. A warning about the file is shown with the plan. */
export function planFromCsv(file: string, makePlan: (reservations: ReservationInput[]) => Plan): Plan {
  const warnings: string[] = [];
  const plan = makePlan(file.trim() === '' ? [] : readReservations(typedPath(file), (text) => warnings.push(text)));
  return { ...plan, consequences: [...plan.consequences, ...warnings] };
}

export function isServer(ui: Ui): boolean {
  return ui.data.feeds.dhcp.value?.mode === 'server';
}
