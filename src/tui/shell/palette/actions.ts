import { isScreenWide, needOf, whyNotHere } from '../../keys/needs.js';
import { ALL_ACTIONS, type BoundAction, type KeyedAction, type KeyGroup, keyLabel } from '../../keys.js';
import { SCREENS, screenOfGroup } from '../../screens/screens.js';
import type { ScreenName, Ui } from '../../ui.js';
import type { Choice } from '../../views/picker.js';

export interface ActionContext {
  /** What could be done when the palette was opened. */
  applying: BoundAction[];
  screen: ScreenName;
  hidesChanges: boolean;
  /** Turns to a screen, and then tells what can be done there. */
  visit(screen: ScreenName, onArrival: (applying: BoundAction[]) => void): void;
}

export interface ActionChoice extends Choice {
  action: KeyedAction;
  applies: boolean;
}

// The keys of a dialog or a form mean nothing outside it.
const LEFT_OUT: KeyGroup[] = ['Dialogs', 'Forms'];

/** Every action of every screen, those that apply first. */
export function actionChoices(ui: Ui, context: ActionContext): ActionChoice[] {
  const isOffered = ({ id, group, changes }: KeyedAction) => {
    if (id === 'openShell') return !ui.host.readOnly;
    return id !== 'palette' && !LEFT_OUT.includes(group) && !(changes && context.hidesChanges);
  };
  const choices = ALL_ACTIONS.filter(isOffered).map((action): ActionChoice => {
    const run = context.applying.find(({ id }) => id === action.id)?.run;
    const screen = screenOfGroup(action.group);
    const place = screen && screen !== context.screen ? `${SCREENS[screen].title}: ` : '';
    const about = `${keyLabel(action.keys[0] ?? '').padEnd(6)} ${place}${action.help}`;
    const choice = { action, name: action.name, about };
    if (run) return { ...choice, applies: true, run: () => ui.attempt(run) };
    return { ...choice, applies: false, isDimmed: true, ...detour(ui, context, action) };
  });
  return [...choices.filter(({ applies }) => applies), ...choices.filter(({ applies }) => !applies)];
}

/** What choosing an action does where it does not apply. One that is for a row waits until the user has seen the row. */
function detour(ui: Ui, context: ActionContext, action: KeyedAction): Pick<Choice, 'note' | 'run'> {
  const refuse = () => ui.notify(whyNotHere(action), 'warning');
  const screen = screenOfGroup(action.group);
  const isThere = screen === context.screen && context.applying.some(({ group }) => screenOfGroup(group) === screen);
  const need = `It needs ${needOf(action)}.`;
  if (!screen || (isThere && !isScreenWide(action))) return { note: need, run: refuse };
  const { title } = SCREENS[screen];
  if (isScreenWide(action)) {
    const runThere = (applying: BoundAction[]) =>
      ui.attempt(applying.find(({ id }) => id === action.id)?.run ?? refuse);
    return {
      note: isThere ? need : `Goes to ${title}, and does it there.`,
      run: () => context.visit(screen, runThere),
    };
  }
  const advice = `${keyLabel(action.keys[0] ?? '')} (${action.name}) needs ${needOf(action)}. Select one, then press it.`;
  return {
    note: `Goes to ${title}, for you to select the row. ${need}`,
    run: () => context.visit(screen, () => ui.notify(advice, 'accent')),
  };
}
