import { describeDisk, isInTrouble, modelOf, noteOn } from '../../../health/disks/describe.js';
import type { JudgedDisk } from '../../../health/disks/problems.js';
import { describeErrors } from '../../../pools/assess.js';
import { findOutliers } from '../../../pools/disks/latency.js';
import type { LoadSample } from '../../../pools/disks/parse/iostat-extended.js';
import { formatSize } from '../../../text/format.js';
import { diskReader } from '../../data/disks.js';
import { LatencyWatch } from '../../data/latency-watch.js';
import { memoLast } from '../../data/memo.js';
import type { Actions } from '../../keys.js';
import type { Screen, Ui } from '../../ui.js';
import { Browser } from '../../views/browser.js';
import { warningCaveats } from '../../widgets/caveats.js';
import { columnChart } from '../../widgets/charts.js';
import type { Column } from '../../widgets/columns.js';
import { facts, prose, type StyledLine, span, spread, type Tone } from '../../widgets/styled.js';
import { deviceStateSpan, isFailedState } from '../pool-columns.js';

const GRAPH_WIDTH = 10;
const CHART_HEIGHT = 2;

/** Every disk with its live latency, those in trouble first. */
export function disksTab(ui: Ui, title: () => StyledLine, actions: (disk: JudgedDisk | undefined) => Actions): Screen {
  const { feeds } = ui.data;
  const read = diskReader(ui.data);
  const latency = new LiveLatency(ui);
  const isTrouble = (disk: JudgedDisk) => isInTrouble(disk, disk.problems);
  const isDown = ({ uses }: JudgedDisk) => uses.some(({ state }) => isFailedState(state));
  const badness = (disk: JudgedDisk) => Number(isDown(disk)) + Number(isTrouble(disk));
  const troubleFirst = memoLast((disks: JudgedDisk[]) => disks.toSorted((a, b) => badness(b) - badness(a)));
  const browser = new Browser<JudgedDisk>(ui, {
    title,
    feed: feeds.disks,
    polls: feeds.bays,
    rows: () => troubleFirst(read().disks),
    empty: () => 'The drivers list no disks.',
    caveats: (width) => [...warningCaveats(feeds.disks.value?.warnings), ...latency.caveat(width)],
    key: ({ name }) => name,
    isTrouble: (disk) => isTrouble(disk) || latency.outlierOf(disk) !== undefined,
    searchText: (disk) =>
      describeDisk(disk, disk.problems)
        .flatMap(({ lines }) => lines)
        .join(' '),
    stacked: true,
    columns: diskColumns(latency),
    detail: {
      title: ({ name }) => name,
      lines: (disk, width) => {
        const fields = describeDisk(disk, disk.problems).slice(1);
        return [
          ...latency.chart(disk, width),
          ...facts(
            fields.map(({ label, lines }) => [label, lines.join('\n')]),
            width,
          ),
        ];
      },
    },
    actions,
  });
  return {
    actions: () => browser.actions(),
    reveal: (name) => browser.select((disk) => disk.name === name),
    onShown: () => browser.onShown(),
    onHidden: () => browser.onHidden(),
    draw(size) {
      latency.watch.keepRunning();
      return browser.draw(size);
    },
  };
}

function diskColumns(latency: LiveLatency): Column<JudgedDisk>[] {
  const load = ({ name }: JudgedDisk) => latency.watch.latest.get(name);
  return [
    { title: 'DISK', cell: ({ name }) => name, keepsEnd: true },
    { title: 'POOL', cell: ({ uses }) => uses[0]?.pool ?? '-' },
    { title: 'STATE', cell: ({ uses: [use] }) => (use ? deviceStateSpan(use.state) : '-') },
    {
      title: 'LATENCY',
      width: GRAPH_WIDTH + 7,
      cell: (disk) => latency.cell(disk),
      sortBy: (disk) => load(disk)?.serviceMs,
    },
    {
      title: 'BUSY',
      width: 4,
      align: 'right',
      optional: true,
      cell: (disk) => load(disk) && `${load(disk)?.busyPercent}%`,
      sortBy: (disk) => load(disk)?.busyPercent,
    },
    {
      title: 'SIZE',
      align: 'right',
      optional: true,
      cell: ({ sizeBytes }) => formatSize(sizeBytes),
      sortBy: ({ sizeBytes }) => sizeBytes,
    },
    { title: 'SERIAL', optional: true, cell: ({ serial }) => serial },
    { title: 'MODEL', optional: true, cell: modelOf },
    {
      title: 'NOTE',
      givesWay: true,
      cell: (disk) => span(noteOn(disk, disk.problems) || zfsErrorsOf(disk), disk.isOptical ? 'muted' : 'warning'),
    },
  ];
}

function zfsErrorsOf({ uses }: JudgedDisk): string {
  return uses.flatMap((use) => describeErrors(use) ?? []).join('; ');
}

/** Draws a disk's latency, and marks the disks that stand out. */
class LiveLatency {
  readonly watch: LatencyWatch;
  readonly #outliers = memoLast((recent: LoadSample[]) =>
    findOutliers(recent, this.ui.data.feeds.pools.value?.pools ?? []),
  );

  constructor(private readonly ui: Ui) {
    this.watch = new LatencyWatch(ui.host, () => ui.redraw());
  }

  outlierOf({ name, isOptical }: JudgedDisk) {
    return isOptical ? undefined : this.#outliers(this.watch.recent).get(name);
  }

  caveat(width: number): StyledLine[] {
    const { failure } = this.watch;
    return failure ? prose(`Latency is not known: ${failure.message}`, width, 'warning').slice(0, 1) : [];
  }

  /** An outlier's word takes the place of part of its graph, so that it shows without colour too. */
  cell(disk: JudgedDisk): StyledLine {
    const history = this.watch.history.get(disk.name);
    if (!history) return [];
    const mark = this.outlierOf(disk)?.code.toUpperCase().concat('! ') ?? '';
    const graph = columnChart(history, GRAPH_WIDTH - mark.length, 1, this.#tone(disk)).flat();
    return [span(mark, 'critical'), ...graph, span(milliseconds(history.at(-1)).padStart(7))];
  }

  chart(disk: JudgedDisk, width: number): StyledLine[] {
    const history = this.watch.history.get(disk.name);
    if (!history?.some(Boolean) && !this.outlierOf(disk)) return [];
    const values = history ?? [];
    const outlier = this.outlierOf(disk);
    const heading = outlier
      ? span(`It ${outlier.message}.`, 'critical')
      : span(`Latency ${milliseconds(values.at(-1))}`, 'strong');
    const peak = span(` peak ${milliseconds(Math.max(...values.slice(-width)))}`, 'muted');
    return [spread([heading], [peak], width), ...columnChart(values, width, CHART_HEIGHT, this.#tone(disk))];
  }

  #tone(disk: JudgedDisk): Tone {
    return this.outlierOf(disk) ? 'critical' : 'accent';
  }
}

function milliseconds(value = 0): string {
  return `${value.toFixed(value < 100 ? 1 : 0)}ms`;
}
