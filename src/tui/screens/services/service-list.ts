import { isTrouble, type Service, type Services, stateRank } from '../../../services/model.js';
import type { Actions } from '../../keys.js';
import type { Ui } from '../../ui.js';
import { Browser } from '../../views/browser.js';
import { warningCaveats } from '../../widgets/caveats.js';
import { type StyledLine, span } from '../../widgets/styled.js';
import { serviceActions } from './actions.js';
import { conditionSpan, serviceLines } from './describe.js';
import { Inspector, inspectorActions } from './inspector.js';
import { isGlobOrWholeFmri, servicesMeant } from './patterns.js';

/** Every instance of one zone, trouble first. */
export function serviceList(ui: Ui, title: () => string): Browser<Service> {
  const feed = ui.data.feeds.services;
  return new Browser<Service>(ui, {
    title: () => [span(title(), 'strong')],
    feed,
    rows: () => feed.value?.services,
    empty: () => 'svcs lists no services.',
    caveats: () => serviceCaveats(feed.value),
    key: ({ fmri }) => fmri,
    isTrouble,
    searchText: ({ fmri, state, name }) => `${state} ${fmri} ${name ?? ''}`,
    alsoMeant: (word) => (isGlobOrWholeFmri(word) ? servicesMeant(feed.value, word) : []),
    columns: [
      { title: 'STATE', cell: conditionSpan, sortBy: stateRank },
      { title: 'FMRI', cell: ({ fmri }) => fmri, keepsEnd: true },
      { title: 'NAME', cell: ({ name }) => span(name ?? '', 'muted'), optional: true },
    ],
    detail: {
      title: ({ fmri }) => fmri,
      lines: (service, width) => (feed.value ? serviceLines(feed.value, service, ui.host.origin, width) : []),
    },
    actions: (service) => (service ? rowActions(ui, service) : {}),
  });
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
