import { DEFAULT_STORE_PATH } from '../../../dhcp/commands.js';
import type { DhcpConfig } from '../../../dhcp/model.js';
import type { ReservationInput } from '../../../dhcp/plans/reserve.js';
import { DATA_STORES, HOSTS_RESOURCES, hasHostsResource } from '../../../dhcp/plans/server-settings.js';
import { planSetup, type SetupInput } from '../../../dhcp/plans/setup.js';
import type { Plan } from '../../../host/plan.js';
import { SolopsError } from '../../../text/errors.js';
import type { Ui } from '../../ui.js';
import type { FormPage } from '../../views/form-dialog.js';
import type { Field, FormValues } from '../../widgets/form.js';
import { openDhcpForm, planFromCsv } from './dhcp-change.js';
import { DHCP_FIELDS } from './fields.js';

type Name = keyof SetupInput | 'file';

const NO_HOSTS_RESOURCE = 'none';

/** From an unconfigured host to serving leases. On a configured one it adds only what is missing. */
export function openWizard(ui: Ui, config: DhcpConfig): void {
  const { network, mask, routers, range, file } = DHCP_FIELDS;
  const reservations = {
    name: 'reservations',
    label: 'Reservations',
    hint: 'ADDRESS=MAC, separated by spaces.',
  } as const;
  const pages: FormPage<Name>[] = [
    { title: 'the server', fields: serverFields(config) },
    { title: 'the network', fields: [network, mask, routers] },
    { title: 'the addresses', fields: [range, reservations, file] },
  ];
  // Each page is checked with those before it, so that a mistake is shown where it can be fixed.
  const checked = pages.map((page, index) => {
    const names = pages.slice(0, index + 1).flatMap(({ fields }) => fields.map(({ name }) => name));
    const check = (values: FormValues<Name>) => {
      planFromValues(config, Object.fromEntries(names.map((name) => [name, values[name]])));
    };
    return { ...page, check };
  });
  openDhcpForm(ui, {
    title: 'Set up DHCP',
    pages: checked,
    values: {
      store: config.settings.RESOURCE,
      path: config.settings.PATH,
      hostsResource: config.settings.HOSTS_RESOURCE,
    },
    plan: planFromValues,
  });
}

function serverFields(config: DhcpConfig): Field<Name>[] {
  const hosts: Field<Name>[] = [
    {
      name: 'hostsResource',
      label: 'Hosts resource',
      choices: [NO_HOSTS_RESOURCE, ...HOSTS_RESOURCES],
      hint: "Where the tools keep clients' names.",
    },
    { name: 'hostsDomain', label: 'Hosts domain', hint: 'For dns and nisplus.' },
  ];
  const unchanged = config.mode === 'server' ? 'as it is' : undefined;
  return [
    {
      name: 'store',
      label: 'Data store',
      choices: DATA_STORES,
      hint: 'Text files, or binary ones for many thousands of clients.',
    },
    { name: 'path', label: 'Path', placeholder: DEFAULT_STORE_PATH },
    {
      name: 'dnsServers',
      label: 'DNS servers',
      placeholder: unchanged,
      hint: 'Separated by spaces. They go together with the domain.',
    },
    { name: 'dnsDomain', label: 'DNS domain', placeholder: unchanged },
    { name: 'leaseTime', label: 'Lease time', placeholder: unchanged ?? '1d', hint: 'Seconds, or such as 8h or 7d.' },
    ...(hasHostsResource(config) ? hosts : []),
  ];
}

function planFromValues(config: DhcpConfig, values: Partial<FormValues<Name>>): Plan {
  const { reservations = '', file = '', hostsResource, ...rest } = values;
  const typed = reservations
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(reservationOf);
  const input = { ...rest, hostsResource: hostsResource === NO_HOSTS_RESOURCE ? undefined : hostsResource };
  return planFromCsv(file, (rows) => planSetup(config, { ...input, reservations: [...typed, ...rows] }));
}

function reservationOf(pair: string): ReservationInput {
  const [ip, mac, ...extra] = pair.split('=');
  if (!ip || !mac || extra.length > 0) throw new SolopsError(`"${pair}" is not in the form ADDRESS=MAC`);
  return { ip, mac };
}
