import { Box } from 'ink';
import type { ReactElement } from 'react';
import { findInstance } from '../../../services/graph.js';
import { loadProcesses } from '../../../services/inspect.js';
import type { Service, Services } from '../../../services/model.js';
import type { ServiceProcess } from '../../../services/parse/svcs.js';
import { serviceTree, type TreeDirection, type TreeRow } from '../../../services/tree.js';
import { memoLast } from '../../data/memo.js';
import type { Actions } from '../../keys.js';
import type { Ui, View } from '../../ui.js';
import { Browser } from '../../views/browser.js';
import { Tabs } from '../../views/tabs.js';
import { Lines } from '../../widgets/lines.js';
import type { Size } from '../../widgets/size.js';
import { line, span } from '../../widgets/styled.js';
import { serviceActions } from './actions.js';
import { conditionSpan, stateSpan } from './describe.js';
import { LogView } from './log-view.js';
import { propertiesTab } from './properties-tab.js';
import { tabFeed } from './tab-feed.js';
import { whyTab } from './why-tab.js';

export type InspectorTab = 'Why' | 'Log' | 'Dependencies' | 'Dependents' | 'Properties' | 'Processes';

export function inspectorActions(show: (tab: InspectorTab) => void, service: Service): Actions {
  const isInstance = service.state !== 'legacy_run';
  return {
    why: () => show('Why'),
    log: service.logFile !== null && (() => show('Log')),
    dependencies: isInstance && (() => show('Dependencies')),
    properties: isInstance && (() => show('Properties')),
    processes: isInstance && (() => show('Processes')),
  };
}

/** One service, from every side. */
export class Inspector implements View {
  readonly #title = () => this.#tabs.strip();
  readonly #tabs: Tabs<InspectorTab> = new Tabs({
    Why: () => whyTab(this.ui, this.#title, () => this.#service),
    Log: () => new LogView(this.ui, this.#service ?? this.opened, this.#title),
    Dependencies: () => this.#treeTab('dependencies'),
    Dependents: () => this.#treeTab('dependents'),
    Properties: () => propertiesTab(this.ui, { fmri: this.opened.fmri, title: this.#title }),
    Processes: () => this.#processesTab(),
  });

  constructor(
    private readonly ui: Ui,
    private readonly opened: Service,
    tab: InspectorTab,
  ) {
    this.#tabs.current = tab;
  }

  actions(): Actions {
    const service = this.#service;
    if (!service) return this.#tabs.actions();
    const show = (tab: InspectorTab) => {
      this.#tabs.current = tab;
    };
    const { log, dependencies, properties, processes } = inspectorActions(show, service);
    const tab = this.#tabs.current;
    // A tree highlights another service, which a change would seem to be aimed at.
    const isTree = tab === 'Dependencies' || tab === 'Dependents';
    return {
      ...(!isTree && serviceActions(this.ui, service)),
      copyName: () => this.ui.copy(service.fmri),
      log: tab !== 'Log' && log,
      dependencies: tab !== 'Dependencies' && dependencies,
      properties: tab !== 'Properties' && properties,
      processes: tab !== 'Processes' && processes,
      ...this.#tabs.actions(),
    };
  }

  draw({ width, height }: Size): ReactElement {
    const service = this.#service;
    const state = service ? conditionSpan(service) : span('no longer exists', 'warning');
    const stale = this.ui.data.feeds.services.isStale && span(' (old data)', 'critical');
    return (
      <Box flexDirection="column" flexShrink={0}>
        <Lines lines={[line(span(` ${this.opened.fmri} `, 'strong'), state, stale)]} width={width} height={1} />
        {this.#tabs.draw({ width, height: height - 1 })}
      </Box>
    );
  }

  onHidden(): void {
    this.#tabs.onHidden();
  }

  dispose(): void {
    this.#tabs.dispose();
  }

  get #service(): Service | undefined {
    const services = this.ui.data.feeds.services.value;
    return services && findInstance(services, this.opened.fmri);
  }

  #treeTab(direction: TreeDirection): View {
    const feed = this.ui.data.feeds.services;
    const tree = memoLast((services: Services | undefined, root: Service | undefined) =>
      services && root ? serviceTree(services, root, direction) : undefined,
    );
    const nothing = direction === 'dependencies' ? 'It depends on nothing.' : 'Nothing depends on it.';
    return new Browser<TreeRow>(this.ui, {
      title: this.#title,
      feed,
      rows: () => tree(feed.value, this.#service),
      empty: () => (this.#service?.dependencies ? nothing : 'svcs did not give the dependencies.'),
      key: ({ depth, fmri }) => `${depth} ${fmri}`,
      name: ({ fmri }) => fmri,
      isTrouble: ({ state }) => state !== 'online',
      unsortable: true,
      columns: [
        { title: 'STATE', cell: ({ state }) => stateSpan(state) },
        {
          title: 'FMRI',
          keepsEnd: true,
          cell: ({ depth, fmri, repeated }) =>
            line(span('│ '.repeat(Math.min(depth - 1, 20)), 'muted'), fmri, repeated && span(' (see above)', 'muted')),
        },
        { title: 'GROUPING', cell: ({ grouping }) => grouping },
        { title: 'RESTART ON', cell: ({ restartOn }) => restartOn, optional: true },
      ],
      actions: (row) => ({ goToItem: row?.fmri.startsWith('svc:') && (() => this.ui.goTo('services', row.fmri)) }),
    });
  }

  #processesTab(): View {
    const feed = tabFeed(this.ui, () => loadProcesses(this.ui.host, this.opened.fmri));
    return new Browser<ServiceProcess>(this.ui, {
      title: this.#title,
      feed,
      polls: feed,
      rows: () => feed.value,
      empty: () => 'It has no processes.',
      key: ({ pid }) => String(pid),
      columns: [
        { title: 'PID', cell: ({ pid }) => String(pid), sortBy: ({ pid }) => pid, align: 'right', width: 7 },
        { title: 'STARTED', cell: ({ stime }) => stime },
        { title: 'COMMAND', cell: ({ command }) => command },
      ],
    });
  }
}
