import { Box } from 'ink';
import type { ReactElement } from 'react';
import type { Capabilities } from '../terminal/capabilities.js';
import { CapabilitiesContext, Lines } from '../widgets/lines.js';
import { type MouseAreas, MouseAreasContext } from '../widgets/mouse-areas.js';
import type { Size } from '../widgets/size.js';
import { prose, type StyledLine } from '../widgets/styled.js';

const SMALLEST: Size = { width: 50, height: 14 };

export interface FrameProps extends Size {
  capabilities: Capabilities;
  mouseAreas: MouseAreas;
  header: StyledLine[];
  footer: StyledLine[];
  body: ReactElement;
}

export function isTooSmall({ width, height }: Size): boolean {
  return width < SMALLEST.width || height < SMALLEST.height;
}

/** The whole screen. */
export function Frame({ capabilities, mouseAreas, header, footer, body, width, height }: FrameProps): ReactElement {
  const complaint = `The terminal is too small: solops needs ${SMALLEST.width}x${SMALLEST.height}. Ctrl-C quits.`;
  return (
    <CapabilitiesContext value={capabilities}>
      {isTooSmall({ width, height }) ? (
        <Lines lines={prose(complaint, width)} width={width} height={height} />
      ) : (
        <MouseAreasContext value={mouseAreas}>
          <Box flexDirection="column" width={width} height={height}>
            <Lines lines={header} width={width} height={header.length} />
            {body}
            <Lines lines={footer} width={width} height={footer.length} />
          </Box>
        </MouseAreasContext>
      )}
    </CapabilitiesContext>
  );
}
