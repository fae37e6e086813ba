import { Box, Text } from 'ink';
import { createContext, type ReactElement, useContext } from 'react';
import type { Capabilities } from '../terminal/capabilities.js';
import { paintLine } from '../theme.js';
import type { Size } from './size.js';
import type { StyledLine } from './styled.js';

export const CapabilitiesContext = createContext<Capabilities>({ colours: 0, unicode: false, privateModes: false });

/** A block of exactly this size. All text reaches Ink through here. */
export function Lines({ lines, width, height }: Size & { lines: StyledLine[] }): ReactElement {
  const capabilities = useContext(CapabilitiesContext);
  const painted = lines.slice(0, height).map((line) => paintLine(line, width, capabilities));
  return (
    <Box width={width} height={height} flexShrink={0}>
      <Text>{painted.join('\n')}</Text>
    </Box>
  );
}
