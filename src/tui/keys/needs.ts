import { type ActionId, type KeyedAction, keyLabel } from '../keys.js';

const A_SERVICE = 'a service in the list';
const A_DEVICE = 'a disk among the devices of a pool, which Enter lists';
const A_PROPERTY = "a property: p lists a service's";
const A_SUN_SERVER = 'a Sun DHCP server that is set up';
const A_MANIFEST = 'a manifest in the form';
const ZONES = 'a host with other zones';
const A_LIST = 'a list';
const A_TEXT = 'a log or another text on screen';

/** What an action needs in order to apply, worded to follow "It needs". */
const NEEDS: Partial<Record<ActionId, string>> = {
  goToItem: 'a problem with a service, a fault, a pool or a network',
  editProperty: A_PROPERTY,
  setProperty: "a service's properties on screen, which p lists",
  unsetProperty: A_PROPERTY,
  reveal: "a secret among a service's properties, which p lists",
  mark: A_SERVICE,
  markAll: A_SERVICE,
  unmarkAll: 'a marked service',
  why: A_SERVICE,
  log: 'a service that has a log',
  clearService: 'a service that is in maintenance or degraded',
  restart: 'a service that is running',
  enable: 'a service that is disabled',
  disable: 'a service that is enabled',
  goToCause: 'a service that another one keeps down',
  chooseZone: ZONES,
  allZones: `${ZONES}, and one zone's list`,
  oneZone: 'the list of all zones',
  dependencies: A_SERVICE,
  properties: A_SERVICE,
  processes: A_SERVICE,
  refreshService: A_SERVICE,
  enableWith: A_SERVICE,
  disableUntilReboot: 'a service that is enabled',
  exportService: A_SERVICE,
  deleteService: A_SERVICE,
  repaired: 'a case that names a part',
  replaced: 'a case that names a part',
  acquit: 'a case',
  devices: 'a pool',
  replaceDisk: 'a pool, or a disk that is in one',
  online: A_DEVICE,
  offline: A_DEVICE,
  offlineUntilReboot: A_DEVICE,
  detach: A_DEVICE,
  clearErrors: 'a pool, or one of its disks',
  scrub: 'a pool that is not being scrubbed',
  stopScrub: 'a pool that is being scrubbed',
  poolStatus: 'a pool',
  addresses: 'a network',
  setup: 'a host with the Sun DHCP server',
  reserve: 'a network or an address',
  release: 'an address that is in use',
  addRange: 'a network of the Sun DHCP server',
  create: "the Sun DHCP server's Networks, Macros or Symbols tab",
  modify: 'an address, a macro or a symbol of the Sun DHCP server',
  remove: 'a network, an address, a macro or a symbol',
  explain: A_SUN_SERVER,
  markUnusable: 'an address of the Sun DHCP server',
  reserveFromFile: 'a DHCP server that is set up',
  exportDhcp: A_SUN_SERVER,
  convertStore: A_SUN_SERVER,
  restartServer: 'a DHCP server that is set up',
  saveManifest: A_MANIFEST,
  importManifest: A_MANIFEST,
  importAndEnable: A_MANIFEST,
  viewXml: A_MANIFEST,
  newManifest: A_MANIFEST,
  saveSpec: A_MANIFEST,
  follow: "a service's log on screen",
  wrap: "a service's log on screen",
  search: A_TEXT,
  openInPager: A_TEXT,
  nextMatch: 'a search',
  previousMatch: 'a search',
  details: 'a row that has details',
  clearFilter: 'a list with a filter',
  nextTab: 'a view with tabs',
  previousTab: 'a view with tabs',
  filter: A_LIST,
  troubleOnly: 'a list whose rows can have problems',
  sort: 'a list that is not a tree',
  reverse: 'a list that is not a tree',
  copyName: 'a row of a list',
  openShell: 'a run without --read-only or --dry-run',
  toggleMouse: 'a terminal emulator; this console has no mouse',
  back: 'a view that is open over a screen',
};

/** These are for a whole screen and not for its selected row, so they can be run on arriving there. */
const SCREEN_WIDE: ActionId[] = [
  'chooseZone',
  'allZones',
  'rotate',
  'setup',
  'explain',
  'reserveFromFile',
  'exportDhcp',
  'convertStore',
  'restartServer',
  'editForm',
  'editSpec',
  'openFile',
  'newManifest',
  'viewXml',
  'saveManifest',
  'saveSpec',
  'importManifest',
  'importAndEnable',
];

export function isScreenWide({ id }: KeyedAction): boolean {
  return SCREEN_WIDE.includes(id);
}

export function needOf({ id }: KeyedAction): string {
  return NEEDS[id] ?? 'a row that it applies to';
}

export function whyNotHere(action: KeyedAction): string {
  return `${keyLabel(action.keys[0] ?? '')} (${action.name}) does not apply here. It needs ${needOf(action)}.`;
}
