import type { ReactElement } from 'react';
import type { Ui } from '../../ui.js';
import type { Size } from '../../widgets/size.js';
import { type Draw, SideBySide, Stacked, WIDE } from '../../widgets/split.js';
import { bandwidthPane } from '../pools/io-pane.js';
import { RecentChanges } from './recent-changes.js';
import { zonesPane } from './zones-pane.js';

const SMALLEST_PANE = 5;

/** The lower part of a tall Overview: the pools' I/O, the zones and recent changes. It reads only while it is drawn. */
export class Activity {
  readonly #changes: RecentChanges;
  #isShown = false;

  constructor(private readonly ui: Ui) {
    this.#changes = new RecentChanges(ui);
  }

  draw(size: Size): ReactElement {
    const { feeds, io } = this.ui.data;
    this.#isShown = true;
    this.#changes.start();
    const hasPools = Boolean(feeds.pools.value?.pools.length);
    if (hasPools) io.start();
    const graphs: Draw[] = hasPools ? [(part) => bandwidthPane(io, part)] : [];
    const zones: Draw[] = feeds.zones.value?.zones.length ? [(part) => zonesPane(feeds.zones, part)] : [];
    const changes: Draw = (part) => this.#changes.draw(part);
    const beside = zones[0] ?? graphs[0];
    if (size.width < WIDE || !beside) return stack(changes, [...graphs, ...zones], size);
    const rest: Draw = (part) => stack(changes, zones.length > 0 ? graphs : [], part);
    return <SideBySide {...size} firstWidth={Math.round(size.width / 2)} first={beside} second={rest} />;
  }

  hide(): void {
    if (!this.#isShown) return;
    this.#isShown = false;
    this.#changes.stop();
    this.ui.data.io.stopSoon();
  }
}

/** As many of the panes `above` as leave `last` its room, all of equal height. */
function stack(last: Draw, above: Draw[], size: Size): ReactElement {
  const [first, ...others] = above.slice(0, Math.max(0, Math.floor(size.height / SMALLEST_PANE) - 1));
  if (!first) return last(size);
  const firstHeight = Math.round(size.height / (others.length + 2));
  return <Stacked {...size} firstHeight={firstHeight} first={first} second={(part) => stack(last, others, part)} />;
}
