import type { Ui } from '../ui.js';
import type { ChangeRequest } from './changes.js';
import type { ZoneSession } from './zone-sessions.js';

/** What a view is offered inside a zone: the same terminal, but that zone's host, data and changes. */
export function zoneUi(shell: Ui, { host, data }: ZoneSession, change: (request: ChangeRequest) => void): Ui {
  const ui: Ui = {
    host,
    data,
    history: shell.history,
    redraw: () => shell.redraw(),
    open: (view) => shell.open(view),
    close: (view) => shell.close(view),
    prompt: (request) => shell.prompt(request),
    notify: (text, tone) => shell.notify(text, tone),
    attempt: (work) => shell.attempt(work),
    change: (makePlan, options) => change({ ...options, ui, makePlan }),
    copy: (text) => shell.copy(text),
    lendTerminal: (work) => shell.lendTerminal(work),
    goTo: (screen, item, zone = host.zone) => shell.goTo(screen, item, zone),
    inZone: (zone) => shell.inZone(zone),
  };
  return ui;
}
