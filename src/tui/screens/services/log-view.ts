import { mapSource, type Source } from '../../../host/source.js';
import { LOG_TAIL_LINES } from '../../../services/commands.js';
import { followLog, type LogUpdate, linesAdded } from '../../../services/log.js';
import type { Service } from '../../../services/model.js';
import { memoLast } from '../../data/memo.js';
import type { Actions } from '../../keys.js';
import type { Ui, View } from '../../ui.js';
import { Pager } from '../../views/pager.js';
import type { Size } from '../../widgets/size.js';
import { line, prose, type StyledLine, span, type Tone } from '../../widgets/styled.js';

const LINES_TO_READ = 1000;
const LINES_TO_KEEP = 5000;

/** Lines that svc.startd itself writes are in brackets. */
export function logTone(text: string): Tone | undefined {
  return text.startsWith('[ ') ? 'muted' : undefined;
}

/** A service's log, followed as it grows. */
export class LogView implements View {
  readonly #pager: Pager;
  #following: AbortController | undefined;
  #lines: string[] | undefined;
  #problem: string | undefined;
  #wraps = true;

  readonly #layOut = memoLast(
    (lines: string[] | undefined, problem: string | undefined, width: number, wraps: boolean) => [
      ...(lines ?? []).flatMap((text) => (wraps ? prose(text, width, logTone(text)) : [[span(text, logTone(text))]])),
      ...(lines?.length === 0 ? prose('The log is empty.', width, 'muted') : []),
      ...(!lines && !problem ? prose('Loading…', width, 'muted') : []),
      ...(problem ? prose(problem, width, 'critical') : []),
    ],
  );

  constructor(
    private readonly ui: Ui,
    private readonly service: Service,
    title: () => StyledLine,
  ) {
    this.#pager = new Pager(ui, {
      title,
      follows: true,
      plainLines: () => [...(this.#lines ?? []), ...(this.#problem ? [`[ solops: ${this.#problem} ]`] : [])],
      status: () => line(this.#problem && span(this.#lines ? 'STALE' : 'unknown', 'critical')),
      lines: (width) => this.#layOut(this.#lines, this.#problem, width, this.#wraps),
    });
  }

  actions(): Actions {
    const wrap = () => {
      this.#wraps = !this.#wraps;
    };
    return { ...this.#pager.actions(), wrap };
  }

  draw(size: Size) {
    return this.#pager.draw(size);
  }

  onShown(): void {
    this.#following = new AbortController();
    const updates = followLog(this.ui.host, this.service, { lines: LINES_TO_READ, signal: this.#following.signal });
    this.ui.attempt(async () => {
      let isFirstTail = true;
      for await (const update of updates) {
        this.#take(isFirstTail ? mapSource(update, ({ lines }) => this.#catchUp(lines)) : update);
        isFirstTail &&= update.status !== 'loaded';
      }
    });
  }

  onHidden(): void {
    this.#following?.abort();
  }

  /** What the log gained while the view was hidden. */
  #catchUp(tail: string[]): LogUpdate {
    const added = linesAdded(this.#lines?.slice(-LOG_TAIL_LINES) ?? [], tail);
    return { lines: added ?? tail, skipped: !added };
  }

  #take(update: Source<LogUpdate>): void {
    this.#problem = update.status === 'loaded' ? undefined : update.message;
    // The same array for the same lines, so that a quiet log is not wrapped again at every poll.
    if (update.status === 'loaded' && (!this.#lines || update.value.skipped || update.value.lines.length > 0)) {
      const gap = update.value.skipped ? ['[ solops: lines are missing here; the log was rotated or grew fast ]'] : [];
      this.#lines = [...(this.#lines ?? []), ...gap, ...update.value.lines].slice(-LINES_TO_KEEP);
    }
    this.ui.redraw();
  }
}
