import type { DhcpConfig } from '../../dhcp/model.js';
import { loadDhcp } from '../../dhcp/queries.js';
import type { FaultHistory, FaultModules } from '../../faults/model.js';
import { type Faults, loadFaultHistory, loadFaultModules, loadFaults } from '../../faults/queries.js';
import type { CheckConfig } from '../../health/config.js';
import { type Finding, worstFindingsFirst } from '../../health/finding.js';
import { findProblems } from '../../health/findings.js';
import type { Snapshot } from '../../health/snapshot.js';
import type { Host } from '../../host/host.js';
import type { Source } from '../../host/source.js';
import type { Pools } from '../../pools/model.js';
import { loadPools } from '../../pools/queries.js';
import type { Services } from '../../services/model.js';
import { ServiceWatch } from '../../services/watch.js';
import type { ScreenName } from '../ui.js';
import { Feed } from './feed.js';
import { IoWatch } from './io-watch.js';

const OFTEN_MS = 5000;
// Starting processes is most of what the dashboard costs while nothing changes.
const LESS_OFTEN_MS = 10_000;
const SELDOM_MS = 60_000;
// Each DHCP command starts a JVM.
const RARELY_MS = 300_000;

/** All that the dashboard knows of one host, each source refreshing on its own. */
export class HostData {
  readonly services: Feed<Services>;
  readonly faults: Feed<Faults>;
  readonly faultModules: Feed<FaultModules>;
  readonly pools: Feed<Pools>;
  readonly dhcp: Feed<DhcpConfig>;
  /** These two start when a screen first shows them. */
  readonly faultHistory: Feed<FaultHistory>;
  readonly io: IoWatch;
  #findings: Finding[] | undefined;
  #onChange: (() => void) | undefined;

  constructor(
    private readonly host: Host,
    readonly config: CheckConfig,
  ) {
    const onChange = (isNews: boolean) => {
      if (isNews) this.#findings = undefined;
      this.#onChange?.();
    };
    const feed = <T>(load: (host: Host) => Promise<Source<T>>, pauseMs: number) =>
      new Feed({ load: () => load(host), pauseMs, onChange });
    const serviceWatch = new ServiceWatch(host);
    this.services = feed(() => serviceWatch.read(), OFTEN_MS);
    this.faults = feed(loadFaults, LESS_OFTEN_MS);
    this.faultModules = feed(loadFaultModules, SELDOM_MS);
    this.pools = feed(loadPools, LESS_OFTEN_MS);
    this.dhcp = feed(loadDhcp, RARELY_MS);
    this.faultHistory = feed(loadFaultHistory, SELDOM_MS);
    this.io = new IoWatch(host, () => onChange(false));
  }

  /** Until this is true, an empty list of findings means nothing. */
  get hasHeardFromAll(): boolean {
    return this.#judged.every((feed) => feed.source);
  }

  get findings(): Finding[] {
    this.#findings ??= this.#findProblems();
    return this.#findings;
  }

  start(onChange: () => void): void {
    this.#onChange = onChange;
    for (const feed of this.#judged) feed.start();
  }

  async refresh(): Promise<void> {
    await Promise.all([...this.#judged, this.faultHistory].map((feed) => feed.refresh()));
  }

  stop(): void {
    for (const source of [...this.#judged, this.faultHistory, this.io]) source.stop();
  }

  /** What can be gone to by name. */
  items(): { screen: ScreenName; name: string }[] {
    return [
      ...(this.pools.value?.pools ?? []).map(({ name }) => ({ screen: 'pools' as const, name })),
      ...(this.dhcp.value?.networks ?? []).map(({ address }) => ({ screen: 'dhcp' as const, name: address })),
      ...(this.services.value?.services ?? []).map(({ fmri }) => ({ screen: 'services' as const, name: fmri })),
    ];
  }

  get #judged(): Feed<unknown>[] {
    return [this.services, this.faults, this.faultModules, this.pools, this.dhcp];
  }

  /** A problem does not go away because its source stopped answering: it stays, marked as old. */
  #findProblems(): Finding[] {
    const current = findProblems(
      this.#snapshot((feed) => feed.source),
      this.config,
    );
    if (!this.#judged.some((feed) => feed.isStale)) return current;
    const ids = new Set(current.flatMap(({ id, symptoms }) => [id, ...symptoms.map((symptom) => symptom.id)]));
    const lastKnown = findProblems(
      this.#snapshot((feed) => feed.lastLoaded ?? feed.source),
      this.config,
    );
    const old = lastKnown.filter(({ id }) => !ids.has(id)).map((one) => ({ ...one, title: `Old data: ${one.title}` }));
    return worstFindingsFirst([...current, ...old]);
  }

  #snapshot(pick: <T>(feed: Feed<T>) => Source<T> | undefined): Snapshot {
    return {
      now: this.host.runner.now(),
      facts: this.host.facts,
      origin: this.host.origin,
      services: pick(this.services),
      faults: pick(this.faults),
      modules: pick(this.faultModules),
      pools: pick(this.pools),
      dhcp: pick(this.dhcp),
    };
  }
}
