import { loadDhcpd } from '../../../dhcp/dhcpd/queries.js';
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
import { dhcpFeed } from './server-feed.js';

/** The tables on screen can be minutes old, so a plan is made from a new reading. */
export function changeDhcp(ui: Ui, plan: (config: DhcpConfig) => Plan | Promise<Plan>, options?: ChangeOptions): void {
  const load = () => (showsDhcpd(ui) ? loadDhcpd(ui.host, { reuseLeases: true }) : loadDhcp(ui.host));
  ui.change(async () => plan(requireLoaded<DhcpConfig>(await load())), options);
}

type Planner<Name extends string, Result> = (config: DhcpConfig, values: FormValues<Name>) => Result;

type DhcpForm<Name extends string> = {
  title: string;
  pages: FormPage<Name>[];
  values?: Partial<FormValues<Name>>;
} & (
  | { plan: Planner<Name, Plan>; prepare?: undefined }
  /** For a plan that asks the host first, `plan` only checks the values, and `prepare` makes the plan. */
  | { plan: Planner<Name, unknown>; prepare: Planner<Name, Promise<Plan>> }
);

/** A form that leads to a plan. It stays beneath the plan, so that after a no or a failure nothing is typed twice. */
export function openDhcpForm<Name extends string>(ui: Ui, form: DhcpForm<Name>): void {
  const { title, pages } = form;
  const submit = (values: FormValues<Name>, close: () => void) => {
    // A dry run on the tables at hand finds a typing mistake without waiting for the host.
    const known = dhcpFeed(ui.data).value;
    if (known) form.plan(known, values);
    const onOutcome: ChangeOptions['onOutcome'] = ({ status }) => {
      if (status === 'done' || status === 'unchanged') close();
    };
    changeDhcp(ui, (config) => (form.prepare ? form.prepare(config, values) : form.plan(config, values)), {
      onOutcome,
    });
  };
  ui.open(new FormDialog(ui, { title, pages, values: form.values, submit }));
}

/** A plan from the reservations in a CSV file, if one is named. A warning about the file is shown with the plan. */
export function planFromCsv(file: string, makePlan: (reservations: ReservationInput[]) => Plan): Plan {
  const { reservations, withWarnings } = readCsv(file);
  return withWarnings(makePlan(reservations));
}

export function readCsv(file: string) {
  const warnings: string[] = [];
  const reservations = file.trim() === '' ? [] : readReservations(typedPath(file), (text) => warnings.push(text));
  return {
    reservations,
    withWarnings: (plan: Plan) => ({ ...plan, consequences: [...plan.consequences, ...warnings] }),
  };
}

export function showsDhcpd(ui: Ui): boolean {
  return dhcpFeed(ui.data) === ui.data.feeds.dhcpd;
}

/** Whether the screen shows a configured Sun server. */
export function isServer(ui: Ui): boolean {
  return !showsDhcpd(ui) && ui.data.feeds.dhcp.value?.mode === 'server';
}

/** Whether the screen shows a server of either kind that can take reservations. */
export function canReserve(ui: Ui): boolean {
  return dhcpFeed(ui.data).value?.mode === 'server';
}
