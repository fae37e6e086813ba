import { Box, type DOMElement, Text } from 'ink';
import { createContext, type ReactElement, useContext } from 'react';
import type { Capabilities } from '../terminal/capabilities.js';
import { paintLine } from '../theme.js';
import { type MouseArea, MouseAreasContext } from './mouse-areas.js';
import type { Size } from './size.js';

export const CapabilitiesContext = createContext<Capabilities>({ colours: 0, unicode: false, privateModes: false });

/** A block of exactly this size. All text reaches Ink through here. */
export function Lines({ lines, onScroll, width, height }: Size & MouseArea): ReactElement {
  const capabilities = useContext(CapabilitiesContext);
  const mouseAreas = useContext(MouseAreasContext);
  const register = (box: DOMElement | null) => (box ? mouseAreas.add(box, { lines, onScroll }) : undefined);
  const painted = lines.slice(0, height).map((line) => paintLine(line, width, capabilities));
  return (
    <Box ref={register} width={width} height={height} flexShrink={0}>
      <Text>{painted.join('\n')}</Text>
    </Box>
  );
}
