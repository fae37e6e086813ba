import type { Host } from '../../host/host.js';
import { query } from '../../host/source.js';
import { timeInState } from '../../services/clock.js';
import { SERVICE_COMMANDS } from '../../services/commands.js';
import type { Service } from '../../services/model.js';
import { parseWallTime } from '../../services/parse/time.js';
import { formatDuration } from '../../text/format.js';

const REREAD_MS = 300_000;
const DAY_MS = 86_400_000;
// svcs and date do not run at the same instant.
const SLACK_MS = 60_000;

/** How long services have been in their states. svcs prints the host's local time, so the host is asked for its own. */
export class StateClock {
  /** The host's wall clock less ours. */
  #offset: number | undefined;
  #hasAnswered = false;
  #askedAt = Number.NEGATIVE_INFINITY;

  constructor(private readonly host: Host) {}

  /** Reads the host's clock if that is due. Called for each frame that shows a time, so a hidden screen costs nothing. */
  keepSet(onRead: () => void): void {
    if (Date.now() - this.#askedAt < REREAD_MS) return;
    this.#askedAt = Date.now();
    void query(this.host, SERVICE_COMMANDS.clock, (text) => parseWallTime(text)).then((date) => {
      if (date.status === 'loaded' && date.value !== undefined) this.#offset = date.value - date.loadedAt.getTime();
      this.#hasAnswered = true;
      onRead();
    });
  }

  /** In milliseconds. Undefined when it is not known. */
  timeInState(service: Service): number | undefined {
    if (!this.#hasAnswered) return undefined;
    const elapsed = timeInState(service, this.host.runner.now().getTime() + (this.#offset ?? 0));
    // Without the host's clock, its time zone may be most of a day from ours.
    const least = this.#offset === undefined ? 2 * DAY_MS : -SLACK_MS;
    return elapsed !== undefined && elapsed >= least ? elapsed : undefined;
  }

  /** `14m`; `~9d` when the host did not give its time; `?` when nothing can be said. */
  describe(service: Service): string {
    if (!this.#hasAnswered) return '';
    const elapsed = this.timeInState(service);
    if (elapsed === undefined) return '?';
    return `${this.#offset === undefined ? '~' : ''}${formatDuration(elapsed)}`;
  }
}
