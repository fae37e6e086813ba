import type { Plan } from '../../../host/plan.js';
import { requireLoaded } from '../../../host/source.js';
import { serviceFmriOf } from '../../../services/fmri.js';
import { loadExport } from '../../../services/inspect.js';
import { isGoal, type Service } from '../../../services/model.js';
import { planServiceAction, type ServiceAction } from '../../../services/plans/action.js';
import type { EnableOptions } from '../../../services/plans/state.js';
import { loadServices } from '../../../services/queries.js';
import { traceRootCauses } from '../../../services/root-cause.js';
import { SolopsError } from '../../../text/errors.js';
import { counted } from '../../../text/format.js';
import type { Actions } from '../../keys.js';
import type { Ui } from '../../ui.js';
import { Picker } from '../../views/picker.js';
import { saveFile } from '../../views/save-file.js';

const WAYS_TO_ENABLE = [
  { name: 'temporary', about: 'Until the next boot', options: { temporary: true } },
  { name: 'recursive', about: 'With all that it depends on', options: { recursive: true } },
  {
    name: 'recursive and temporary',
    about: 'With all that it depends on, until the next boot',
    options: { temporary: true, recursive: true },
  },
];

type Change = (action: ServiceAction, options?: EnableOptions) => void;

/** What can be done to a service in the state that it is in. */
export function serviceActions(ui: Ui, service: Service): Actions {
  const { fmri, state } = service;
  if (state === 'legacy_run') return {};
  const services = ui.data.feeds.services.value;
  const cause = services && traceRootCauses(services, service)[0]?.cause.service;
  return {
    ...changeActions(ui, [service], (action, options) => ui.change(() => freshPlan(ui, [service], action, options))),
    goToCause: cause && cause.fmri !== fmri && (() => ui.goTo('services', cause.fmri)),
    exportService: () => ui.attempt(() => exportService(ui, fmri)),
  };
}

/** The changes that suit any of these services. Every key is set, so that none of another row's shows through. */
export function changeActions(ui: Ui, chosen: Service[], change: Change): Actions {
  const ifAny = (suits: (service: Service) => boolean, action: ServiceAction, options?: EnableOptions) =>
    chosen.some(suits) && (() => change(action, options));
  const chooseHowToEnable = () => {
    const choices = WAYS_TO_ENABLE.map(({ options, ...way }) => ({ ...way, run: () => change('enable', options) }));
    const subject = chosen.length === 1 ? chosen[0]?.fmri : counted(chosen.length, 'service');
    ui.open(new Picker(ui, { title: `Enable ${subject}`, choices }));
  };
  const mayBeEnabled = ({ enabled, temporary }: Service) => enabled !== false || temporary;
  return {
    clearService: ifAny((one) => (one.state === 'maintenance' && !isGoal(one)) || one.state === 'degraded', 'clear'),
    restart: ifAny(({ state }) => state === 'online' || state === 'degraded', 'restart'),
    refreshService: () => change('refresh'),
    enable: ifAny(({ enabled, temporary }) => enabled !== true || temporary, 'enable'),
    enableWith: chooseHowToEnable,
    disable: ifAny(mayBeEnabled, 'disable'),
    disableUntilReboot: ifAny(mayBeEnabled, 'disable', { temporary: true }),
    deleteService: () => change('delete'),
  };
}

/** The FMRIs were fixed by the key press; the consequences come from a fresh reading. */
export async function freshPlan(
  { host }: Ui,
  chosen: Service[],
  action: ServiceAction,
  options?: EnableOptions,
): Promise<Plan> {
  const services = requireLoaded(await loadServices(host));
  return planServiceAction(action, { host, services, chosen }, options);
}

async function exportService(ui: Ui, fmri: string): Promise<void> {
  const xml = requireLoaded(await loadExport(ui.host, fmri));
  if (xml === null) throw new SolopsError(`${fmri} no longer exists`);
  saveFile(ui, `${serviceFmriOf(fmri).split('/').at(-1)}.xml`, xml);
}
