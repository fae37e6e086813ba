import { type BoundAction, keyLabel } from '../keys.js';
import type { Size } from '../widgets/size.js';
import { lineWidth, type StyledLine, span, spread } from '../widgets/styled.js';

const ALWAYS_SHOWN = ['palette', 'help', 'back', 'quit'];
const WIDE_ENOUGH_FOR_ONE_ROW = 190;
const TALL_ENOUGH_FOR_TWO_ROWS = 24;

interface Hint {
  action: BoundAction;
  label: StyledLine;
}

/** It depends on the terminal alone, so that the panes do not jump as the keys change. */
export function footerHeight({ width, height }: Size): number {
  return width < WIDE_ENOUGH_FOR_ONE_ROW && height >= TALL_ENOUGH_FOR_TWO_ROWS ? 2 : 1;
}

/** As many of the keys that apply as fit, the rare ones last. Those that lead to all the others keep the corner. */
export function footerLines(actions: BoundAction[], isTyping: boolean, { width, height }: Size): StyledLine[] {
  const hints = hintsFor(actions, isTyping);
  const corner = hints.filter(({ action }) => ALWAYS_SHOWN.includes(action.id)).flatMap(({ label }) => label);
  const own = hints.filter(({ action }) => action.group !== 'Everywhere');
  const waiting = [...own.filter(({ action }) => !action.rare), ...own.filter(({ action }) => action.rare)];
  return Array.from({ length: height }, (_, row) => {
    const right = row === height - 1 ? corner : [];
    const left: StyledLine = [];
    while (waiting[0] && lineWidth([...left, ...waiting[0].label, ...right]) <= width) {
      left.push(...waiting[0].label);
      waiting.shift();
    }
    return spread(left, right, width);
  });
}

/** Each action under the first of its keys that really runs it. */
function hintsFor(actions: BoundAction[], isTyping: boolean): Hint[] {
  const taken = new Set<string>();
  return actions.flatMap((action) => {
    const key = action.keys.find((candidate) => !taken.has(candidate) && !(isTyping && candidate.length === 1));
    for (const candidate of action.keys) taken.add(candidate);
    if (!key || action.quiet) return [];
    return [{ action, label: [span(` ${keyLabel(key)}`, 'accent'), span(` ${action.name} `)] }];
  });
}
