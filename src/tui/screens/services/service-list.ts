import { isTrouble, type Service, type Services, stateRank } from '../../../services/model.js';
import type { Actions } from '../../keys.js';
import type { Ui } from '../../ui.js';
import { Browser } from '../../views/browser.js';
import { warningCaveats } from '../../widgets/caveats.js';
import { type StyledLine, span } from '../../widgets/styled.js';
import { serviceActions } from './actions.js';
import { conditionSpan } from './describe.js';
import { detailLines } from './detail.js';
import { Inspector, inspectorActions } from './inspector.js';
import type { SelectedLog } from './log-end.js';
import { Marks } from './marks.js';
import { isGlobOrWholeFmri, servicesMeant } from './patterns.js';
import { timeInStateColumn } from './time-in-state.js';

/** Every instance of one zone, trouble first. */
export function serviceList(ui: Ui, title: () => string, log: SelectedLog): Browser<Service> {
  const feed = ui.data.feeds.services;
  const rows = () => feed.value?.services;
  const marks = new Marks<Service>(ui, { list: () => list, rows, serviceOf: (service) => service });
  const list: Browser<Service> = new Browser<Service>(ui, {
    title: () => [span(title(), 'strong'), ...marks.summary()],
    feed,
    rows,
    empty: () => 'svcs lists no services.',
    caveats: () => serviceCaveats(feed.value),
    key: ({ fmri }) => fmri,
    isTrouble,
    isMarked: (service) => marks.has(service),
    searchText: ({ fmri, state, name }) => `${state} ${fmri} ${name ?? ''}`,
    alsoMeant: (word) => (isGlobOrWholeFmri(word) ? servicesMeant(feed.value, word) : []),
    columns: [
      { title: 'STATE', cell: conditionSpan, sortBy: stateRank },
      { title: 'FMRI', cell: ({ fmri }) => fmri, keepsEnd: true },
      timeInStateColumn(
        (service) => service,
        () => ui,
      ),
      { title: 'NAME', cell: ({ name }) => span(name ?? '', 'muted'), optional: true },
    ],
    detail: {
      title: ({ fmri }) => fmri,
      lines: (service, width, height) =>
        feed.value ? detailLines({ ui, services: feed.value, service, log }, { width, height }) : [],
    },
    actions: (service) => ({ ...(service && rowActions(ui, service)), ...marks.actions() }),
  });
  return list;
}

export function rowActions(ui: Ui, service: Service): Actions {
  const inspecting = inspectorActions((tab) => ui.open(new Inspector(ui, service, tab)), service);
  return { ...serviceActions(ui, service), ...inspecting };
}

function serviceCaveats(services: Services | undefined): StyledLine[] {
  return [
    ...(services?.gaps ?? []).map(({ message }) => [span(`Only partly known: ${message}`, 'warning')]),
    ...warningCaveats(services?.warnings),
  ];
}
