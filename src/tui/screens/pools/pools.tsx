import type { ReactElement } from 'react';
import type { ReplacementNotes } from '../../../health/replacement/step.js';
import type { Plan } from '../../../host/plan.js';
import { VERDICTS } from '../../../pools/assess.js';
import { disksOf } from '../../../pools/find.js';
import type { Pool } from '../../../pools/model.js';
import { planPoolClear } from '../../../pools/plans/clear.js';
import { planDetach } from '../../../pools/plans/detach.js';
import { planOffline, planOnline } from '../../../pools/plans/device.js';
import { isBeingScrubbed, planScrub, planStopScrub } from '../../../pools/plans/scrub.js';
import { requirePool } from '../../../pools/queries.js';
import { describeScrubAge } from '../../../pools/scrub-age.js';
import { counted } from '../../../text/format.js';
import { sortRows } from '../../../text/sort.js';
import { memoLast } from '../../data/memo.js';
import type { Actions } from '../../keys.js';
import type { Screen, Ui } from '../../ui.js';
import { Browser } from '../../views/browser.js';
import { Pager } from '../../views/pager.js';
import { Tabs } from '../../views/tabs.js';
import { warningCaveats } from '../../widgets/caveats.js';
import { feedProblem, feedStatus } from '../../widgets/feed-status.js';
import { inside, Pane } from '../../widgets/pane.js';
import { clamp, type Size } from '../../widgets/size.js';
import { SideBySide, Stacked, WIDE } from '../../widgets/split.js';
import { line, span } from '../../widgets/styled.js';
import { Table } from '../../widgets/table.js';
import { poolColumns } from '../pool-columns.js';
import { type Device, deviceColumns, deviceKey, devicesOf, isDisk, isTroubledDevice } from './devices.js';
import { disksTab } from './disks.js';
import { IoPane } from './io-pane.js';
import { poolStatusLines, problemSummary, progressLines } from './summary.js';

const ROWS_PER_PROBLEM_LINE = 8;

/** The pools, with the selected one's devices and live I/O. */
export class PoolsScreen implements Screen {
  readonly #pools: Browser<Pool>;
  readonly #disks: Screen;
  readonly #tabs: Tabs<'Pools' | 'Disks'> = new Tabs({
    Pools: () => ({
      draw: (size) => this.#drawPools(size),
      actions: () => this.#poolActions(),
      onShown: () => this.ui.data.io.start(),
      onHidden: () => this.ui.data.io.stopSoon(),
    }),
    Disks: () => this.#disks,
  });
  readonly #columns = deviceColumns(() => this.ui.data.io.pools.get(this.#pools.selected?.name ?? '')?.latest);
  readonly #devicesOf = memoLast(devicesOf);
  readonly #replacements = new Map<string, ReplacementNotes>();
  /** The pool whose devices have the focus. */
  #entered: string | undefined;

  // A new table for each pool, opened at the first disk in trouble.
  readonly #deviceTable = memoLast((poolName: string) => {
    const table = new Table<Device>({
      name: ({ vdev }) => vdev.name,
      onClick: () => this.#enter(poolName),
      columns: this.#columns,
      key: deviceKey,
      isTrouble: isTroubledDevice,
      unsortable: true,
    });
    table.setRows(this.#devicesOf(this.#pools.selected));
    if (!table.select((device) => isDisk(device) && isTroubledDevice(device))) table.select(isDisk);
    return table;
  });

  constructor(private readonly ui: Ui) {
    const { config, feeds } = ui.data;
    const feed = feeds.pools;
    const worstFirst = memoLast((pools: Pool[] | undefined) =>
      sortRows(pools ?? [], [{ value: ({ assessment }) => VERDICTS.indexOf(assessment.verdict) }]),
    );
    this.#pools = new Browser<Pool>(ui, {
      title: () => this.#tabs.strip(),
      feed,
      rows: () => worstFirst(feed.value?.pools),
      empty: () => (feed.value?.warnings.length ? 'No pool could be read.' : 'This host has no pools.'),
      caveats: () => warningCaveats(feed.value?.warnings),
      key: ({ name }) => name,
      isTrouble: ({ assessment, capacityPercent }) =>
        assessment.verdict !== 'healthy' || (capacityPercent ?? 0) >= config.thresholds.poolCapacity.warning,
      columns: poolColumns(config),
      onClick: () => this.#enter(undefined),
    });
    this.#disks = disksTab(
      ui,
      () => this.#tabs.strip(),
      (disk) => {
        const use = disk?.uses.find((one) => one.class !== 'spare');
        return { replaceDisk: use && (() => this.#replace(use.pool, use.device)) };
      },
    );
  }

  reveal(name: string): boolean {
    this.#entered = undefined;
    const isPool = this.#pools.select((pool) => pool.name === name);
    const isOnDisks = !isPool && Boolean(this.#disks.reveal?.(name));
    this.#tabs.current = isOnDisks ? 'Disks' : 'Pools';
    return isPool || isOnDisks;
  }

  onHidden(): void {
    this.#tabs.onHidden();
  }

  actions(): Actions {
    return this.#tabs.actions();
  }

  draw(size: Size): ReactElement {
    return this.#tabs.draw(size);
  }

  #poolActions(): Actions {
    const pool = this.#pools.selected;
    if (!pool) return this.#pools.actions();
    const poolActions: Actions = {
      clearErrors: this.#change(pool, (now) => planPoolClear(now)),
      scrub: (!isBeingScrubbed(pool) || pool.progress?.state === 'paused') && this.#change(pool, planScrub),
      stopScrub: isBeingScrubbed(pool) && this.#change(pool, planStopScrub),
      replaceDisk: () => this.#replace(pool.name),
      poolStatus: () => this.#openStatus(pool.name),
    };
    if (this.#entered === pool.name) return { ...poolActions, ...this.#deviceActions(pool) };
    return { ...this.#pools.actions(), ...poolActions, devices: () => this.#enter(pool.name) };
  }

  #drawPools(size: Size): ReactElement {
    this.#pools.takeRows();
    const pool = this.#pools.selected;
    if (!pool) return this.#pools.drawList(size);
    const listHeight = Math.min(this.#pools.listHeight(size.width), Math.max(5, Math.floor(size.height / 3)));
    const list = (part: Size) => this.#pools.drawList(part, this.#entered !== pool.name);
    return <Stacked {...size} firstHeight={listHeight} first={list} second={(part) => this.#drawPool(pool, part)} />;
  }

  #enter(poolName: string | undefined): void {
    this.#entered = poolName;
  }

  /** Its code is loaded when it is first needed, to keep it out of the way of the first frame. */
  #replace(pool: string, device?: string): void {
    const notes = this.#replacements.get(pool) ?? {};
    this.#replacements.set(pool, Object.assign(notes, { device }));
    this.ui.attempt(async () =>
      this.ui.open(new (await import('./replacement.js')).ReplacementView(this.ui, pool, notes)),
    );
  }

  /** Plans from the pool as it is now: whether a disk is the last copy must not rest on an old reading. */
  #change({ name }: Pool, plan: (pool: Pool) => Plan): () => void {
    return () => this.ui.change(async () => plan(await requirePool(this.ui.host, name)));
  }

  #deviceActions(pool: Pool): Actions {
    const table = this.#deviceTable(pool.name);
    const moving = { ...table.actions(this.ui), back: () => this.#enter(undefined) };
    const disk = disksOf(pool).find(({ vdev }) => vdev === table.selected?.vdev)?.vdev.name;
    if (disk === undefined) return moving;
    return {
      ...moving,
      replaceDisk: () => this.#replace(pool.name, disk),
      detach: this.#change(pool, (now) => planDetach(now, disk)),
      online: this.#change(pool, (now) => planOnline(now, disk)),
      offline: this.#change(pool, (now) => planOffline(now, disk)),
      offlineUntilReboot: this.#change(pool, (now) => planOffline(now, disk, { temporary: true })),
      clearErrors: this.#change(pool, (now) => planPoolClear(now, disk)),
    };
  }

  #drawPool(pool: Pool, size: Size): ReactElement {
    const panes = {
      ...size,
      first: (part: Size) => this.#drawDevices(pool, part),
      second: (part: Size) => <IoPane {...part} watch={this.ui.data.io} pool={pool.name} />,
    };
    if (size.width >= WIDE) return <SideBySide {...panes} firstWidth={clamp(Math.round(size.width * 0.64), 84, 112)} />;
    const spare = size.height - this.#devicesOf(pool).length - 5;
    return <Stacked {...panes} firstHeight={size.height - clamp(spare - (spare % 2), 4, 16)} />;
  }

  #drawDevices(pool: Pool, size: Size): ReactElement {
    const { width, height } = inside(size);
    const table = this.#deviceTable(pool.name);
    table.setRows(this.#devicesOf(pool));
    const problems = problemSummary(pool, { width, height: Math.max(1, Math.floor(height / ROWS_PER_PROBLEM_LINE)) });
    const above = [...problems, ...progressLines(pool)];
    const scrubAge = describeScrubAge(pool, this.ui.host.runner.now());
    const hasFocus = this.#entered === pool.name;
    const lines = [...above, ...table.draw({ width, height: height - above.length }, hasFocus)];
    const footnote = hasFocus
      ? table.footnote()
      : [span(`${counted(table.all.length, 'device')} (Enter selects)`, 'muted')];
    return (
      <Pane
        {...size}
        title={[span(`Devices of ${pool.name}`, 'strong')]}
        status={line(scrubAge && span(`scrubbed ${scrubAge}`, 'muted'))}
        footnote={footnote}
        lines={lines}
      />
    );
  }

  #openStatus(name: string): void {
    const feed = this.ui.data.feeds.pools;
    const lines = (width: number) => {
      const pool = feed.value?.pools.find((candidate) => candidate.name === name);
      return [...feedProblem(feed, width), ...(pool ? poolStatusLines(pool, this.#columns, width) : [])];
    };
    this.ui.open(
      new Pager(this.ui, { title: () => [span(`Status of ${name}`, 'strong')], status: () => feedStatus(feed), lines }),
    );
  }
}
