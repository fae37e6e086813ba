import type { KeyGroup } from '../keys.js';
import { type Lazy, lazy } from '../shell/lazy.js';
import type { Screen, ScreenName, Ui } from '../ui.js';
import { overviewScreen } from './overview.js';

export type ScreenMaker = (ui: Ui) => Screen;

interface ScreenEntry {
  title: KeyGroup;
  maker: Lazy<ScreenMaker>;
}

/** In the order of their number keys. */
export const SCREENS: Record<ScreenName, ScreenEntry> = {
  overview: { title: 'Overview', maker: { value: overviewScreen, load: async () => overviewScreen } },
  services: {
    title: 'Services',
    maker: lazy(async () => makerOf((await import('./services/services.js')).ServicesScreen)),
  },
  faults: { title: 'Faults', maker: lazy(async () => (await import('./faults.js')).faultsScreen) },
  pools: { title: 'Pools', maker: lazy(async () => makerOf((await import('./pools/pools.js')).PoolsScreen)) },
  dhcp: { title: 'DHCP', maker: lazy(async () => (await import('./dhcp/dhcp.js')).dhcpScreen) },
  manifests: {
    title: 'Manifests',
    maker: lazy(async () => makerOf((await import('./manifests/manifests.js')).ManifestsScreen)),
  },
};

export const SCREEN_NAMES = Object.keys(SCREENS) as ScreenName[];

/** The screen that a group of keys belongs to. The common keys belong to none. */
export function screenOfGroup(group: KeyGroup): ScreenName | undefined {
  return group === 'Properties' ? 'services' : SCREEN_NAMES.find((name) => SCREENS[name].title === group);
}

function makerOf(ScreenClass: new (ui: Ui) => Screen): ScreenMaker {
  return (ui) => new ScreenClass(ui);
}
