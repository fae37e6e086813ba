import { isTrouble, type Service, stateRank } from '../../../services/model.js';
import type { Screen, Ui } from '../../ui.js';
import { Browser } from '../../views/browser.js';
import { warningCaveats } from '../../widgets/caveats.js';
import { span } from '../../widgets/styled.js';
import { serviceActions } from './actions.js';
import { conditionSpan, serviceLines } from './describe.js';
import { Inspector, inspectorActions } from './inspector.js';
import { isGlobOrWholeFmri, servicesMeant } from './patterns.js';

/** Every instance, trouble first. */
export function servicesScreen(ui: Ui): Screen {
  const feed = ui.data.feeds.services;
  const list = new Browser<Service>(ui, {
    title: () => [span('Services', 'strong')],
    feed,
    rows: () => feed.value?.services,
    empty: () => 'svcs lists no services.',
    caveats: () => [
      ...(feed.value?.gaps ?? []).map(({ message }) => [span(`Only partly known: ${message}`, 'warning')]),
      ...warningCaveats(feed.value?.warnings),
    ],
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
    actions: (service) => {
      if (!service) return {};
      const inspecting = inspectorActions((tab) => ui.open(new Inspector(ui, service, tab)), service);
      return { ...serviceActions(ui, service), ...inspecting };
    },
  });
  return {
    draw: (size) => list.draw(size),
    actions: () => list.actions(),
    reveal: (name) => list.select(({ fmri }) => fmri === name || fmri.startsWith(`${name}:`)),
  };
}
