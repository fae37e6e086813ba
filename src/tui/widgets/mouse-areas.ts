import type { DOMElement } from 'ink';
import { createContext } from 'react';
import { textWidth } from '../../text/width.js';
import type { MouseReport } from '../terminal/mouse-report.js';
import type { Span, StyledLine } from './styled.js';

interface ClickableSpan extends Span {
  onClick?(): void;
}

export interface MouseArea {
  lines: StyledLine[];
  /** Takes the wheel, which otherwise moves in the view that has the keys. */
  onScroll?(lines: number): void;
}

const LINES_PER_NOTCH = 3;

/** The same text, which answers a click. A click may select, but must never act. */
export function clickable(styled: StyledLine, onClick: () => void): StyledLine {
  return styled.map((span): ClickableSpan => ({ ...span, onClick }));
}

/** The blocks of text in the last frame, to find what is under the mouse. */
export class MouseAreas {
  readonly #areas = new Map<DOMElement, MouseArea>();

  /** Returns the way to remove it. */
  add(box: DOMElement, area: MouseArea): () => void {
    this.#areas.set(box, area);
    return () => void this.#areas.delete(box);
  }

  /** Returns whether anything took it. */
  offer({ kind, x, y }: MouseReport): boolean {
    for (const [box, { lines, onScroll }] of this.#areas) {
      const { left, top, width, height } = placeOf(box);
      if (x < left || x >= left + width || y < top || y >= top + height) continue;
      const notches = kind === 'wheel-up' ? -1 : 1;
      const scroll = onScroll && (() => onScroll(notches * LINES_PER_NOTCH));
      const answer = kind === 'click' ? spanAt(lines[y - top] ?? [], x - left)?.onClick : scroll;
      answer?.();
      return answer !== undefined;
    }
    return false;
  }
}

export const MouseAreasContext = createContext(new MouseAreas());

/** Yoga gives each box's place within its parent. */
function placeOf(box: DOMElement) {
  const { width = 0, height = 0 } = box.yogaNode?.getComputedLayout() ?? {};
  const place = { left: 0, top: 0, width, height };
  for (let node: DOMElement | undefined = box; node; node = node.parentNode) {
    place.left += node.yogaNode?.getComputedLeft() ?? 0;
    place.top += node.yogaNode?.getComputedTop() ?? 0;
  }
  return place;
}

function spanAt(styled: StyledLine, column: number): ClickableSpan | undefined {
  let end = 0;
  return styled.find(({ text }) => {
    end += textWidth(text);
    return column < end;
  });
}
