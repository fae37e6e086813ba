import { type BoundAction, keyLabel } from '../keys.js';
import { lineWidth, type StyledLine, span, spread } from '../widgets/styled.js';

const ALWAYS_SHOWN = ['palette', 'help', 'back', 'quit'];

/** As many of the keys that apply as fit. Those that lead to all the others keep their place at the right. */
export function footerLine(actions: BoundAction[], isTyping: boolean, width: number): StyledLine {
  const taken = new Set<string>();
  const hints = actions.flatMap((action) => {
    const key = action.keys.find((candidate) => !taken.has(candidate) && !(isTyping && candidate.length === 1));
    for (const candidate of action.keys) taken.add(candidate);
    if (!key || action.quiet) return [];
    return [{ action, hint: [span(` ${keyLabel(key)}`, 'accent'), span(` ${action.name} `)] }];
  });
  const right = hints.filter(({ action }) => ALWAYS_SHOWN.includes(action.id)).flatMap(({ hint }) => hint);
  const left: StyledLine = [];
  for (const { action, hint } of hints) {
    if (action.group === 'Everywhere' || lineWidth([...left, ...hint, ...right]) > width) break;
    left.push(...hint);
  }
  return spread(left, right, width);
}
