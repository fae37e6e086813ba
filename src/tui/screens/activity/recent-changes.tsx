import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { ReactElement } from 'react';
import { type LoggedChange, readChangeHistory } from '../../../host/change-history.js';
import { CHANGE_LOG_FILE } from '../../../host/change-log.js';
import { type Host, isRecorded } from '../../../host/host.js';
import { valueIn } from '../../../host/source.js';
import { defaultStateFolder } from '../../../host/state-folder.js';
import { perReading, type Services } from '../../../services/model.js';
import { parseWallTime } from '../../../services/parse/time.js';
import { formatDuration } from '../../../text/format.js';
import { isFailure } from '../../data/command-history.js';
import type { Feed } from '../../data/feed.js';
import { memoLast } from '../../data/memo.js';
import type { Ui } from '../../ui.js';
import { type Column, staticTable } from '../../widgets/columns.js';
import { inside, Pane } from '../../widgets/pane.js';
import type { Size } from '../../widgets/size.js';
import { prose, type Span, span } from '../../widgets/styled.js';
import { conditionSpan } from '../services/describe.js';

interface Change {
  ageMs: number;
  what: string;
  result: Span;
}

const RECENT_MS = 7 * 86_400_000;
const REREAD_MS = 10_000;
const MOST = 50;

const COLUMNS: Column<Change>[] = [
  { title: 'AGO', align: 'right', cell: ({ ageMs }) => span(formatDuration(ageMs), 'muted') },
  { title: 'CHANGE', cell: ({ what }) => what, keepsEnd: true },
  { title: 'RESULT', cell: ({ result }) => result },
];

const lastToChange = perReading(({ services }) =>
  services
    .flatMap((service) => (service.since === null ? [] : { service, at: parseWallTime(service.since) ?? 0 }))
    .sort((left, right) => right.at - left.at)
    .slice(0, MOST)
    .map(({ service }) => service),
);

/** What solops has changed on the host, and the services that have changed state, newest first. */
export class RecentChanges {
  /** Nothing real changes on a recorded host, so the change log has nothing of it. */
  readonly #logged: Feed<LoggedChange[]> | undefined;

  constructor(private readonly ui: Ui) {
    const { host, data } = ui;
    if (isRecorded(host)) return;
    const readIfChanged = memoLast((_size: number | undefined) => loggedFor(host));
    const load = async () => {
      const size = statSync(join(defaultStateFolder(), CHANGE_LOG_FILE), { throwIfNoEntry: false })?.size;
      return { status: 'loaded', value: readIfChanged(size), loadedAt: host.runner.now() } as const;
    };
    this.#logged = data.newFeed({ load, pauseMs: REREAD_MS, onChange: (isNews) => isNews && ui.redraw() });
  }

  start(): void {
    this.#logged?.start();
  }

  stop(): void {
    this.#logged?.stop();
  }

  draw(size: Size): ReactElement {
    const { width, height } = inside(size);
    const source = this.#logged?.source;
    const problem =
      source && source.status !== 'loaded'
        ? prose(`Cannot read the change log: ${source.message}`, width, 'warning')
        : [];
    const changes = [...this.#madeBySolops(), ...this.#stateChanges()]
      .filter(({ ageMs }) => ageMs <= RECENT_MS)
      .sort((left, right) => left.ageMs - right.ageMs)
      .slice(0, height - 1);
    const lines =
      changes.length > 0
        ? staticTable(COLUMNS, changes, width)
        : prose('None is known in the last 7 days.', width, 'muted');
    return <Pane {...size} title={[span('Recent changes', 'strong')]} lines={[...problem, ...lines]} />;
  }

  #madeBySolops(): Change[] {
    const made = (time: Date, what: string, status: string) => ({
      ageMs: Date.now() - time.getTime(),
      what,
      result: span(status, isFailure(status) ? 'critical' : 'good'),
    });
    if (this.#logged) {
      return (this.#logged.value ?? []).map(({ time, title, zone, status }) =>
        made(new Date(time), inZone(title, zone ?? undefined), status),
      );
    }
    return this.ui.history.entries
      .filter(({ kind, result }) => kind === 'outcome' && result !== 'unchanged' && result !== 'not-played')
      .map(({ time, text, result }) => made(time, text, result));
  }

  #stateChanges(): Change[] {
    const { services, zones } = this.ui.data.feeds;
    const others = (zones.value?.zones ?? []).flatMap((zone) => this.#inOneZone(valueIn(zone.services), zone.name));
    return [...this.#inOneZone(services.value), ...others];
  }

  #inOneZone(services: Services | undefined, zone?: string): Change[] {
    const changed = services ? lastToChange(services) : [];
    if (changed.length === 0) return [];
    const { clock } = (zone === undefined ? this.ui : this.ui.inZone(zone)).data;
    clock.keepSet(() => this.ui.redraw());
    const changes: Change[] = [];
    for (const service of changed) {
      const ageMs = clock.timeInState(service);
      if (ageMs === undefined) continue;
      if (ageMs > RECENT_MS) break;
      changes.push({ ageMs, what: inZone(service.fmri, zone), result: conditionSpan(service) });
    }
    return changes;
  }
}

function inZone(what: string, zone: string | undefined): string {
  return zone === undefined ? what : `${what} in zone ${zone}`;
}

/** The log names a host as it was reached, so `root@db1` and `db1` are the same one. */
function loggedFor(host: Host): LoggedChange[] {
  const withoutUser = (name: string) => name.slice(name.lastIndexOf('@') + 1);
  const name = withoutUser((host.globalZone ?? host).name);
  const isOwn = (change: LoggedChange) =>
    withoutUser(change.host) === name && (host.zone === undefined || change.zone === host.zone);
  return readChangeHistory().changes.filter(isOwn).slice(-MOST);
}
