import { Box } from 'ink';
import type { ReactElement } from 'react';
import { clamp, type Size } from './size.js';

export type Draw = (size: Size) => ReactElement;

interface SplitProps extends Size {
  first: Draw;
  second: Draw;
}

/** From this width on, two panes stand side by side. */
export const WIDE = 130;
const SMALLEST_PANE = 3;

export function Stacked({ first, second, firstHeight, width, height }: SplitProps & { firstHeight: number }) {
  const top = clamp(firstHeight, SMALLEST_PANE, height - SMALLEST_PANE);
  return (
    <Box flexDirection="column" flexShrink={0}>
      {first({ width, height: top })}
      {second({ width, height: height - top })}
    </Box>
  );
}

export function SideBySide({ first, second, firstWidth, width, height }: SplitProps & { firstWidth: number }) {
  return (
    <Box flexShrink={0}>
      {first({ width: firstWidth, height })}
      {second({ width: width - firstWidth, height })}
    </Box>
  );
}
