import type { Ui } from '../ui.js';

// Nobody has read anything in this time: the pager was cat, or one that ends when the text fits the screen.
const GLANCE_MS = 400;

/** Shows lines in the user's own pager. */
export async function openInPager(ui: Ui, lines: readonly string[], { atEnd }: { atEnd: boolean }): Promise<void> {
  const openedAt = Date.now();
  const failure = await ui.lendTerminal(async (loan) =>
    (await import('../../host/interactive/text-programs.js')).pageLines(lines, { atEnd }, loan),
  );
  if (failure) ui.notify(`${failure}.`, 'warning');
  else if (Date.now() - openedAt < GLANCE_MS) ui.notify('The pager ended at once. Ctrl-Z shows what it printed.');
}
