import type { Plan } from '../../../host/plan.js';
import { requireLoaded } from '../../../host/source.js';
import { serviceFmriOf } from '../../../services/fmri.js';
import { loadExport } from '../../../services/inspect.js';
import { isGoal, type Service } from '../../../services/model.js';
import type { ServiceTarget } from '../../../services/plans/consequences.js';
import { planDelete } from '../../../services/plans/delete.js';
import { planRefresh } from '../../../services/plans/refresh.js';
import { planClear, planDisable, planEnable, planRestart } from '../../../services/plans/state.js';
import { loadServices } from '../../../services/queries.js';
import { traceRootCauses } from '../../../services/root-cause.js';
import { SolopsError } from '../../../text/errors.js';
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

/** What can be done to a service in the state that it is in. */
export function serviceActions(ui: Ui, service: Service): Actions {
  const { fmri, state } = service;
  if (state === 'legacy_run') return {};
  const { host, data } = ui;
  // The FMRI is fixed now; the consequences come from a fresh reading.
  const change = (plan: (target: ServiceTarget) => Plan) => () =>
    ui.change(async () => {
      const services = requireLoaded(await loadServices(host));
      const current = services.services.find((candidate) => candidate.fmri === fmri);
      if (!current) throw new SolopsError(`${fmri} no longer exists`);
      return plan({ host, services, service: current });
    });
  const chooseHowToEnable = () => {
    const choices = WAYS_TO_ENABLE.map(({ options, ...way }) => ({
      ...way,
      run: change((target) => planEnable(target, options)),
    }));
    ui.open(new Picker(ui, { title: `Enable ${fmri}`, choices }));
  };
  const isUp = state === 'online' || state === 'degraded';
  const mayBeEnabled = service.enabled !== false || service.temporary;
  const cause = data.feeds.services.value && traceRootCauses(data.feeds.services.value, service)[0]?.cause.service;
  return {
    clearService: ((state === 'maintenance' && !isGoal(service)) || state === 'degraded') && change(planClear),
    restart: isUp && change(planRestart),
    refreshService: change(planRefresh),
    enable: (service.enabled !== true || service.temporary) && change(planEnable),
    enableWith: chooseHowToEnable,
    disable: mayBeEnabled && change(planDisable),
    disableUntilReboot: mayBeEnabled && change((target) => planDisable(target, { temporary: true })),
    deleteService: change(planDelete),
    goToCause: cause && cause.fmri !== fmri && (() => ui.goTo('services', cause.fmri)),
    exportService: () => ui.attempt(() => exportService(ui, fmri)),
  };
}

async function exportService(ui: Ui, fmri: string): Promise<void> {
  const xml = requireLoaded(await loadExport(ui.host, fmri));
  if (xml === null) throw new SolopsError(`${fmri} no longer exists`);
  saveFile(ui, `${serviceFmriOf(fmri).split('/').at(-1)}.xml`, xml);
}
