import type { KeyGroup } from '../keys.js';
import type { Screen, ScreenName, Ui } from '../ui.js';
import { faultsScreen } from './faults.js';
import { lazyScreen } from './lazy-screen.js';
import { overviewScreen } from './overview.js';
import { PoolsScreen } from './pools/pools.js';
import { ServicesScreen } from './services/services.js';

/** In the order of their number keys. */
export const SCREENS: Record<ScreenName, { title: KeyGroup; create(ui: Ui): Screen }> = {
  overview: { title: 'Overview', create: overviewScreen },
  services: { title: 'Services', create: (ui) => new ServicesScreen(ui) },
  faults: { title: 'Faults', create: faultsScreen },
  pools: { title: 'Pools', create: (ui) => new PoolsScreen(ui) },
  dhcp: { title: 'DHCP', create: (ui) => lazyScreen(ui, async () => (await import('./dhcp/dhcp.js')).dhcpScreen(ui)) },
  manifests: {
    title: 'Manifests',
    create: (ui) => lazyScreen(ui, async () => new (await import('./manifests/manifests.js')).ManifestsScreen(ui)),
  },
};
