/** The cell, counted from 1, at which a screen first shows a text. */
function placeOf(screen: string, text: string) {
  const rows = screen.split('\n');
  const row = rows.findIndex((candidate) => candidate.includes(text));
  if (row === -1) throw new Error(`the screen does not show ${text}:\n${screen}`);
  return `${rows[row].indexOf(text) + 1};${row + 1}`;
}

/** What a terminal sends for a press and a release of the left button on a text. */
export function clickOn(screen: string, text: string) {
  const place = placeOf(screen, text);
  return `\x1b[<0;${place}M\x1b[<0;${place}m`;
}

export function wheelOver(screen: string, text: string, direction: 'up' | 'down') {
  return `\x1b[<${direction === 'up' ? 64 : 65};${placeOf(screen, text)}M`;
}
