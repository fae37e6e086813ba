import type { ReactElement } from 'react';
import { Lines } from './lines.js';
import type { Size } from './size.js';
import { fitLine, lineWidth, type StyledLine, span } from './styled.js';

export interface PaneProps extends Size {
  title: StyledLine;
  /** At the right of the top edge: the data's age, say. */
  status?: StyledLine;
  /** At the right of the bottom edge: the position in a list, say. */
  footnote?: StyledLine;
  lines: StyledLine[];
  /** Takes the wheel while the mouse is over this pane. */
  onScroll?(lines: number): void;
}

/** The room for lines inside a pane of this size. */
export function inside({ width, height }: Size): Size {
  return { width: Math.max(1, width - 4), height: Math.max(0, height - 2) };
}

export function Pane({ title, status = [], footnote = [], lines, onScroll, width, height }: PaneProps): ReactElement {
  const room = inside({ width, height });
  const body = Array.from({ length: room.height }, (_, index) => [
    span('│ ', 'muted'),
    ...fitLine(lines[index] ?? [], room.width),
    span(' │', 'muted'),
  ]);
  const framed = [edge('┌', title, status, '┐', width), ...body, edge('└', [], footnote, '┘', width)];
  return <Lines lines={framed} onScroll={onScroll} width={width} height={height} />;
}

function edge(start: string, left: StyledLine, right: StyledLine, end: string, width: number): StyledLine {
  const spaced = (label: StyledLine, most: number) => {
    if (label.length === 0 || most < 4) return [];
    return [span(' '), ...fitLine(label, Math.min(lineWidth(label), most - 2)), span(' ')];
  };
  const room = width - 4;
  const rightLabel = spaced(right, Math.max(room - lineWidth(left) - 2, Math.floor(room / 2)));
  const leftLabel = spaced(left, room - lineWidth(rightLabel));
  const rule = '─'.repeat(Math.max(0, room - lineWidth(leftLabel) - lineWidth(rightLabel)));
  return [span(`${start}─`, 'muted'), ...leftLabel, span(rule, 'muted'), ...rightLabel, span(`─${end}`, 'muted')];
}
