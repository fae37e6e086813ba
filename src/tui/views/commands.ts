import type { CommandHistory, HistoryEntry } from '../data/command-history.js';
import type { Ui, View } from '../ui.js';
import { prose, section, span } from '../widgets/styled.js';
import { Browser } from './browser.js';
import { outcomeLines } from './plan-lines.js';

/** The commands that have been run, with what each said. */
export function commandsView(ui: Ui, history: CommandHistory): View {
  return new Browser<HistoryEntry>(ui, {
    title: () => [span(`Commands run on ${ui.host.name}`, 'strong')],
    rows: () => history.entries,
    empty: () => 'No command has been run yet.',
    key: (entry) => entry.id,
    name: (entry) => entry.text,
    isTrouble: (entry) => entry.failed,
    stacked: true,
    columns: [
      { title: 'TIME', cell: ({ time }) => time.toTimeString().slice(0, 8) },
      { title: 'KIND', cell: ({ kind }) => span(kind, kind === 'read' ? 'muted' : 'warning') },
      { title: 'RESULT', cell: ({ result, failed }) => span(result, failed ? 'critical' : undefined) },
      { title: 'RUNS', cell: ({ runs }) => String(runs), sortBy: ({ runs }) => runs, align: 'right' },
      { title: 'COMMAND', cell: ({ text }) => text },
    ],
    detail: {
      title: ({ result }) => result,
      lines: ({ text, stderr, outcome }, width) => [
        ...prose(text, width, 'accent'),
        ...(outcome ? outcomeLines(outcome, width) : []),
        ...section('Standard error', stderr ? prose(stderr.trimEnd(), width) : []),
      ],
    },
  });
}
