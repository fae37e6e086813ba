import type { Source } from '../../../host/source.js';
import { loadLog } from '../../../services/log.js';
import type { Service } from '../../../services/model.js';
import type { Feed } from '../../data/feed.js';
import type { Ui } from '../../ui.js';
import { prose, type StyledLine, span } from '../../widgets/styled.js';
import { logTone } from './log-view.js';

const LINES_TO_READ = 30;
// Longer than the pause between repeats of a held key, so that moving through the list starts no process.
const REST_MS = 250;
const REREAD_MS = 10_000;

/** The end of the selected service's log. It is read once the selection has rested, and only while it is on screen. */
export class SelectedLog {
  #isShown = false;
  #current: { key: string; feed: Feed<string[]>; timer: NodeJS.Timeout } | undefined;
  #wasAsked = false;

  onShown(): void {
    this.#isShown = true;
  }

  onHidden(): void {
    this.#isShown = false;
    this.#stop();
  }

  /** Called before each frame, so that a log that the last frame did not show is let go. */
  beforeFrame(): void {
    if (!this.#wasAsked) this.#stop();
    this.#wasAsked = false;
  }

  /** Undefined until it has been read. `ui` is that of the service's zone. */
  of(ui: Ui, service: Service): Source<string[]> | undefined {
    // A change of state is what most often adds to a log.
    const key = JSON.stringify([ui.host.zone, service.logFile, service.state, service.since]);
    this.#wasAsked = true;
    if (this.#isShown && key !== this.#current?.key) {
      this.#stop();
      const load = () => loadLog(ui.host, service, { lines: LINES_TO_READ });
      const feed = ui.data.newFeed({ load, pauseMs: REREAD_MS, onChange: (isNews) => isNews && ui.redraw() });
      this.#current = { key, feed, timer: setTimeout(() => feed.start(), REST_MS) };
    }
    return this.#current?.feed.source;
  }

  #stop(): void {
    clearTimeout(this.#current?.timer);
    this.#current?.feed.stop();
    this.#current = undefined;
  }
}

/** The last lines that fit whole in `height` rows. Only a last line that is too long by itself is cut. */
export function logEndLines(log: Source<string[]> | undefined, width: number, height: number): StyledLine[] {
  if (!log) return [[span('Reading…', 'muted')]];
  if (log.status !== 'loaded') return prose(log.message, width, 'warning');
  const rows: StyledLine[] = [];
  for (const text of log.value.filter((one) => one.trim() !== '').toReversed()) {
    const wrapped = prose(text, width, logTone(text));
    if (rows.length + wrapped.length > height) return rows.length > 0 ? rows : wrapped.slice(0, height);
    rows.unshift(...wrapped);
  }
  return rows.length > 0 ? rows : [[span('The log is empty.', 'muted')]];
}
