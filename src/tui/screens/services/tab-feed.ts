import type { Source } from '../../../host/source.js';
import type { Feed } from '../../data/feed.js';
import type { Ui } from '../../ui.js';

const REREAD_MS = 5000;

/** What one tab of the inspector reads. The tab runs it while it is on screen. */
export function tabFeed<T>(ui: Ui, load: () => Promise<Source<T>>): Feed<T> {
  return ui.data.newFeed({ load, pauseMs: REREAD_MS, onChange: (isNews) => isNews && ui.redraw() });
}
