export interface Binding {
  /** As `KeyPress.name` spells them. The first is the one that the footer shows. */
  keys: readonly string[];
  /** The action's name in the palette and the footer. */
  name: string;
  help: string;
  /** Too ordinary for the footer and the palette. */
  quiet?: boolean;
  /** In the footer only if the others leave room. */
  rare?: boolean;
  /** Leads to a plan, so it is not offered under `--read-only`. */
  changes?: boolean;
}

/** The one key table: dispatch, the footer, help, the palette and docs/keys.md all come from it. */
export const KEY_GROUPS = {
  Dialogs: {
    confirm: { keys: ['y'], name: 'yes', help: 'Run the plan' },
    decline: { keys: ['n', 'enter', 'escape', 'q'], name: 'no', help: 'Do not run the plan' },
    accept: { keys: ['enter'], name: 'accept', help: 'Take what is typed or selected' },
    cancel: { keys: ['escape'], name: 'cancel', help: 'Leave without doing anything' },
    dismiss: { keys: ['enter', 'escape', 'q'], name: 'close', help: 'Close a result' },
    background: { keys: ['escape'], name: 'hide', help: 'Let a running change go on in the background' },
  },
  Forms: {
    advance: { keys: ['enter'], name: 'next', help: 'Next field; after the last one, go on' },
    submit: { keys: ['ctrl+s'], name: 'go on', help: 'Go on from any field' },
    previousPage: { keys: ['escape'], name: 'back', help: "The wizard's previous page" },
    stopEditing: { keys: ['escape'], name: 'done', help: 'Stop typing into the manifest form' },
    nextField: { keys: ['tab', 'down'], name: 'next field', help: 'Next field', quiet: true },
    previousField: { keys: ['shift+tab', 'up'], name: 'previous field', help: 'Previous field', quiet: true },
    nextChoice: { keys: ['right', 'space'], name: 'change', help: 'Next value of a choice' },
    previousChoice: { keys: ['left'], name: 'previous value', help: 'Previous value of a choice', quiet: true },
  },
  Overview: {
    goToItem: { keys: ['enter'], name: 'go to', help: 'Go to the service, fault, pool or network' },
  },
  Properties: {
    editProperty: { keys: ['enter'], name: 'edit', help: 'Give the instance a new value', changes: true },
    setProperty: {
      keys: ['a'],
      name: 'set with',
      help: 'Set a new property, or set one on the service or with a restart',
      changes: true,
    },
    unsetProperty: { keys: ['u'], name: 'unset', help: 'Remove the value from where it is set', changes: true },
    reveal: { keys: ['v'], name: 'secrets', help: 'Show secrets, or hide them again' },
  },
  Services: {
    why: { keys: ['enter', 'w'], name: 'why', help: 'Why it is down: the chain to the root cause' },
    log: { keys: ['l'], name: 'log', help: 'Follow its log' },
    clearService: { keys: ['c'], name: 'clear', help: 'Clear maintenance', changes: true },
    restart: { keys: ['r'], name: 'restart', help: 'Restart', changes: true },
    enable: { keys: ['e'], name: 'enable', help: 'Enable', changes: true },
    disable: { keys: ['x'], name: 'disable', help: 'Disable', changes: true },
    goToCause: { keys: ['b'], name: 'cause', help: 'Go to the service that holds it down' },
    chooseZone: { keys: ['z'], name: 'zone', help: 'List the zones, and choose whose services to show' },
    allZones: { keys: ['Z'], name: 'all zones', help: 'Show the services of all zones' },
    oneZone: { keys: ['Z'], name: 'one zone', help: "Show only the selected service's zone" },
    dependencies: { keys: ['d'], name: 'deps', help: 'Its dependencies and dependents' },
    properties: { keys: ['p'], name: 'props', help: 'Its properties' },
    processes: { keys: ['P'], name: 'procs', help: 'Its processes' },
    refreshService: {
      keys: ['R'],
      name: 'refresh',
      help: 'Make it reread its configuration',
      rare: true,
      changes: true,
    },
    enableWith: {
      keys: ['E'],
      name: 'enable with',
      help: 'Enable until reboot, or with its dependencies',
      rare: true,
      changes: true,
    },
    disableUntilReboot: {
      keys: ['X'],
      name: 'disable until reboot',
      help: 'Disable until reboot',
      rare: true,
      changes: true,
    },
    exportService: { keys: ['W'], name: 'export', help: 'Write its manifest to a file', rare: true },
    deleteService: { keys: ['D'], name: 'delete', help: 'Delete it from the repository', rare: true, changes: true },
  },
  Faults: {
    repaired: { keys: ['r'], name: 'repaired', help: 'Tell the fault manager that it was repaired', changes: true },
    replaced: { keys: ['R'], name: 'replaced', help: 'Tell it that the part was replaced', changes: true },
    acquit: { keys: ['a'], name: 'acquit', help: 'Tell it that nothing was at fault', changes: true },
    rotate: { keys: ['o'], name: 'rotate', help: 'Rotate errlog or fltlog', changes: true },
  },
  Pools: {
    devices: { keys: ['enter'], name: 'devices', help: "Choose among the pool's devices" },
    replaceDisk: { keys: ['r'], name: 'replace', help: 'Replace a disk, step by step', changes: true },
    online: { keys: ['o'], name: 'online', help: 'Bring the device online', changes: true },
    offline: { keys: ['x'], name: 'offline', help: 'Take the device offline', changes: true },
    clearErrors: { keys: ['c'], name: 'clear', help: 'Clear the error counts', changes: true },
    scrub: { keys: ['b'], name: 'scrub', help: 'Start a scrub', changes: true },
    stopScrub: { keys: ['B'], name: 'stop scrub', help: 'Stop the scrub', changes: true },
    poolStatus: { keys: ['v'], name: 'status', help: "The pool's whole status" },
    detach: { keys: ['D'], name: 'detach', help: 'Detach the device from its mirror', rare: true, changes: true },
    offlineUntilReboot: {
      keys: ['X'],
      name: 'offline until reboot',
      help: 'Take it offline until reboot',
      rare: true,
      changes: true,
    },
  },
  DHCP: {
    addresses: { keys: ['enter'], name: 'addresses', help: "The network's addresses" },
    setup: { keys: ['w'], name: 'set up', help: 'The set-up wizard', changes: true },
    reserve: { keys: ['r'], name: 'reserve', help: 'Reserve an address for a MAC', changes: true },
    release: { keys: ['f'], name: 'release', help: 'Free the address', changes: true },
    addRange: { keys: ['a'], name: 'add range', help: 'Add a range of addresses', changes: true },
    create: { keys: ['n'], name: 'new', help: 'Add a network, a macro or a symbol', changes: true },
    modify: { keys: ['e'], name: 'edit', help: 'Change the address, macro or symbol', changes: true },
    remove: { keys: ['D'], name: 'remove', help: 'Remove it, after saving the tables', changes: true },
    explain: { keys: ['x'], name: 'explain', help: 'The options that a client gets, and from where' },
    markUnusable: { keys: ['u'], name: 'unusable', help: 'Mark the address unusable, or usable again', changes: true },
    reserveFromFile: {
      keys: ['I'],
      name: 'reserve from CSV',
      help: 'Reserve many from a CSV file',
      rare: true,
      changes: true,
    },
    exportDhcp: { keys: ['W'], name: 'export', help: 'Write an ISC or Kea configuration' },
    convertStore: { keys: ['C'], name: 'convert store', help: 'Convert the data store', rare: true, changes: true },
    restartServer: { keys: ['R'], name: 'restart', help: 'Restart the DHCP server', rare: true, changes: true },
  },
  Manifests: {
    editForm: { keys: ['enter', 'e'], name: 'edit', help: 'Type into the form' },
    saveManifest: { keys: ['s', 'ctrl+s'], name: 'save', help: 'Save the manifest' },
    importManifest: { keys: ['i'], name: 'import', help: 'Import it on the host', changes: true },
    openFile: { keys: ['o'], name: 'open', help: 'Open a spec, a manifest or a systemd unit' },
    viewXml: { keys: ['v'], name: 'view XML', help: 'The XML and its diagnostics, full screen' },
    newManifest: { keys: ['n'], name: 'new', help: 'Start again with an empty form' },
    saveSpec: { keys: ['S'], name: 'save spec', help: 'Save the spec as YAML' },
    importAndEnable: { keys: ['I'], name: 'import and enable', help: 'Import it and enable it', changes: true },
  },
  'Logs and text': {
    follow: { keys: ['f'], name: 'follow', help: 'Keep to the end as lines arrive' },
    search: { keys: ['/'], name: 'search', help: 'Search' },
    nextMatch: { keys: ['n'], name: 'next match', help: 'Next match' },
    previousMatch: { keys: ['N'], name: 'previous match', help: 'Previous match', rare: true },
    wrap: { keys: ['z'], name: 'wrap', help: 'Wrap long lines, or cut them' },
  },
  Lists: {
    details: { keys: ['enter'], name: 'details', help: 'The details, full screen' },
    clearFilter: { keys: ['escape'], name: 'clear filter', help: 'Clear the filter' },
    nextTab: { keys: ['tab', 'right'], name: 'next tab', help: 'Next tab' },
    previousTab: { keys: ['shift+tab', 'left'], name: 'previous tab', help: 'Previous tab', quiet: true },
    filter: { keys: ['/'], name: 'filter', help: 'Show only the rows that hold every word' },
    troubleOnly: { keys: ['t'], name: 'trouble', help: 'Show only the rows in trouble' },
    sort: { keys: ['s'], name: 'sort', help: 'Sort by the next column' },
    reverse: { keys: ['S'], name: 'reverse', help: 'Reverse the order', rare: true },
    up: { keys: ['up', 'k'], name: 'up', help: 'Up', quiet: true },
    down: { keys: ['down', 'j'], name: 'down', help: 'Down', quiet: true },
    pageUp: { keys: ['pageup', 'ctrl+b', 'ctrl+u'], name: 'page up', help: 'A page up', quiet: true },
    pageDown: { keys: ['pagedown', 'ctrl+f', 'ctrl+d', 'space'], name: 'page down', help: 'A page down', quiet: true },
    first: { keys: ['home', 'g'], name: 'first', help: 'To the top', quiet: true },
    last: { keys: ['end', 'G'], name: 'last', help: 'To the bottom', quiet: true },
    detailUp: { keys: ['K'], name: 'detail up', help: 'Scroll the detail pane up', quiet: true },
    detailDown: { keys: ['J'], name: 'detail down', help: 'Scroll the detail pane down', quiet: true },
  },
  Everywhere: {
    overview: { keys: ['1'], name: 'overview', help: 'Overview' },
    services: { keys: ['2'], name: 'services', help: 'Services' },
    faults: { keys: ['3'], name: 'faults', help: 'Faults' },
    pools: { keys: ['4'], name: 'pools', help: 'Pools' },
    dhcp: { keys: ['5'], name: 'dhcp', help: 'DHCP' },
    manifests: { keys: ['6'], name: 'manifests', help: 'Manifests' },
    reload: { keys: ['ctrl+r'], name: 'reload', help: 'Read the host again now' },
    commands: { keys: ['!'], name: 'commands', help: 'The commands that solops has run' },
    switchHost: { keys: ['H'], name: 'host', help: 'Switch to another host' },
    redraw: { keys: ['ctrl+l'], name: 'redraw', help: 'Paint the screen again', quiet: true },
    palette: { keys: [':'], name: 'palette', help: 'Find any action by name' },
    help: { keys: ['?'], name: 'help', help: 'The keys that apply here' },
    back: { keys: ['escape', 'q', 'h'], name: 'back', help: 'Back to the screen beneath' },
    quit: { keys: ['q'], name: 'quit', help: 'Quit; Ctrl-C does so from anywhere' },
  },
} as const satisfies Record<string, Record<string, Binding>>;

export type KeyGroup = keyof typeof KEY_GROUPS;
export type ActionId = { [Group in KeyGroup]: keyof (typeof KEY_GROUPS)[Group] }[KeyGroup];

/** What a view can do just now. An action that is absent or false does not apply. */
export type Actions = Partial<Record<ActionId, (() => void) | false | undefined>>;

export interface BoundAction extends Binding {
  id: ActionId;
  group: KeyGroup;
  run(): void;
}

/** The actions that apply, in the table's order. Where two share a key, the earlier one has it. */
export function bindActions(actions: Actions): BoundAction[] {
  return Object.entries(KEY_GROUPS).flatMap(([group, bindings]) =>
    Object.entries<Binding>(bindings).flatMap(([id, binding]) => {
      const run = actions[id as ActionId];
      return run ? [{ ...binding, id: id as ActionId, group: group as KeyGroup, run }] : [];
    }),
  );
}

/** What a key is for in one group, whether or not it applies just now. */
export function bindingOn(group: KeyGroup, key: string): Binding | undefined {
  return Object.values<Binding>(KEY_GROUPS[group]).find(({ keys }) => keys.includes(key));
}

const KEY_LABELS: Record<string, string> = {
  up: '↑',
  down: '↓',
  left: '←',
  right: '→',
  escape: 'Esc',
  pageup: 'PgUp',
  pagedown: 'PgDn',
  'shift+tab': 'Shift-Tab',
};

export function keyLabel(key: string): string {
  if (key.startsWith('ctrl+')) return `Ctrl-${key.slice('ctrl+'.length).toUpperCase()}`;
  return KEY_LABELS[key] ?? (key.length === 1 ? key : key.charAt(0).toUpperCase() + key.slice(1));
}
