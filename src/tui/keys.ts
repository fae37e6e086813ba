import type { Binding } from './keys/binding.js';
import { SCREEN_KEYS } from './keys/screen-keys.js';

/** The one key table: dispatch, the footer, help, the palette and docs/keys.md all come from it. */
export const KEY_GROUPS = {
  Dialogs: {
    confirm: { keys: ['y'], name: 'yes', help: 'Run the plan' },
    decline: { keys: ['n', 'enter', 'escape', 'q'], name: 'no', help: 'Do not run the plan' },
    accept: { keys: ['enter'], name: 'accept', help: 'Take what is typed or selected' },
    cancel: { keys: ['escape'], name: 'cancel', help: 'Leave without doing anything' },
    dismiss: { keys: ['enter', 'escape', 'q'], name: 'close', help: 'Close a result' },
    background: { keys: ['escape'], name: 'run in background', help: 'Let a running change go on in the background' },
  },
  Forms: {
    advance: { keys: ['enter'], name: 'next', help: 'Next field; after the last one, go on' },
    submit: { keys: ['ctrl+s'], name: 'submit', help: 'Submit the page from any field' },
    previousPage: { keys: ['escape'], name: 'back', help: "The wizard's previous page" },
    stopEditing: { keys: ['escape'], name: 'done', help: 'Stop typing into the manifest form' },
    complete: { keys: ['tab'], name: 'complete', help: 'Complete the service name' },
    nextField: { keys: ['tab', 'down'], name: 'next field', help: 'Next field', quiet: true },
    previousField: { keys: ['shift+tab', 'up'], name: 'previous field', help: 'Previous field', quiet: true },
    nextChoice: { keys: ['right', 'space'], name: 'next value', help: 'Next value of a choice' },
    previousChoice: { keys: ['left'], name: 'previous value', help: 'Previous value of a choice', quiet: true },
  },
  ...SCREEN_KEYS,
  'Logs and text': {
    follow: { keys: ['f'], name: 'follow', help: 'Stay at the end as lines arrive' },
    search: { keys: ['/'], name: 'search', help: 'Search' },
    nextMatch: { keys: ['n'], name: 'next match', help: 'Next match' },
    previousMatch: { keys: ['N'], name: 'previous match', help: 'Previous match', rare: true },
    openInPager: { keys: ['|'], name: 'pager', help: 'Open the text in $PAGER' },
    wrap: { keys: ['z'], name: 'wrap lines', help: 'Wrap long lines, or cut them' },
  },
  Lists: {
    details: { keys: ['enter'], name: 'details', help: 'The details, full screen' },
    clearFilter: { keys: ['escape'], name: 'clear filter', help: 'Clear the filter' },
    nextTab: { keys: ['tab', 'right'], name: 'next tab', help: 'Next tab' },
    previousTab: { keys: ['shift+tab', 'left'], name: 'previous tab', help: 'Previous tab', quiet: true },
    filter: { keys: ['/'], name: 'filter', help: 'Show only the rows that contain every word' },
    troubleOnly: { keys: ['t'], name: 'problems only', help: 'Show only the rows with a problem' },
    sort: { keys: ['s'], name: 'sort', help: 'Sort by the next column' },
    reverse: { keys: ['S'], name: 'reverse order', help: 'Reverse the order', rare: true },
    copyName: { keys: ['Y'], name: 'copy name', help: "Copy the selected row's name to the clipboard", rare: true },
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
    commands: { keys: ['!'], name: 'command history', help: 'The commands that solops has run' },
    switchHost: { keys: ['H'], name: 'switch host', help: 'Switch to another host' },
    openShell: { keys: ['$'], name: 'shell', help: 'Open a shell on the host, or in the zone on screen' },
    suspend: { keys: ['ctrl+z'], name: 'suspend', help: 'Suspend solops; fg brings it back' },
    toggleMouse: { keys: ['M'], name: 'mouse', help: 'Turn the mouse off, to select text, or on again' },
    redraw: { keys: ['ctrl+l'], name: 'redraw', help: 'Paint the screen again', quiet: true },
    palette: { keys: [':'], name: 'palette', help: 'Find any action, service, zone, pool, disk or network' },
    help: { keys: ['?'], name: 'help', help: 'The keys that apply here' },
    back: { keys: ['escape', 'q', 'h'], name: 'back', help: 'Back to the screen beneath' },
    quit: { keys: ['q'], name: 'quit', help: 'Quit; Ctrl-C does so from anywhere' },
  },
} as const satisfies Record<string, Record<string, Binding>>;

export type KeyGroup = keyof typeof KEY_GROUPS;
export type ActionId = { [Group in KeyGroup]: keyof (typeof KEY_GROUPS)[Group] }[KeyGroup];

/** What a view can do just now. An action that is absent or false does not apply. */
export type Actions = Partial<Record<ActionId, (() => void) | false | undefined>>;

export interface KeyedAction extends Binding {
  id: ActionId;
  group: KeyGroup;
}

export interface BoundAction extends KeyedAction {
  run(): void;
}

export const ALL_ACTIONS: KeyedAction[] = Object.entries(KEY_GROUPS).flatMap(([group, bindings]) =>
  Object.entries<Binding>(bindings).map(([id, binding]) => ({
    ...binding,
    id: id as ActionId,
    group: group as KeyGroup,
  })),
);

/** The actions that apply, in the table's order. Where two share a key, the earlier one has it. */
export function bindActions(actions: Actions): BoundAction[] {
  return ALL_ACTIONS.flatMap((action) => {
    const run = actions[action.id];
    return run ? [{ ...action, run }] : [];
  });
}

/** What a key is for in some groups, whether or not it applies just now. */
export function actionOn(groups: KeyGroup[], key: string): KeyedAction | undefined {
  return ALL_ACTIONS.find(({ group, keys }) => groups.includes(group) && keys.includes(key));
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
