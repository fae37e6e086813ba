// The views that a common key opens. They are loaded together, at the first such key.
export { commandsView } from '../views/commands.js';
export { confirmDiscarding } from '../views/discard.js';
export { helpView } from '../views/help.js';
export { paletteView } from './palette/palette.js';
