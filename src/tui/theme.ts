import { printable } from '../text/printable.js';
import { takeWidth, textWidth } from '../text/width.js';
import type { Capabilities } from './terminal/capabilities.js';
import type { StyledLine, Tone } from './widgets/styled.js';

// Mid-tones, which can be read on white as on black. Plain yellow and cyan cannot, so eight colours do without them.
const STYLES: Record<Tone, Record<Capabilities['colours'], string>> = {
  strong: { 0: '1', 8: '1', 256: '1' },
  muted: { 0: '', 8: '', 256: '38;5;244' },
  accent: { 0: '1', 8: '1', 256: '38;5;32' },
  good: { 0: '', 8: '32', 256: '38;5;29' },
  warning: { 0: '1', 8: '35', 256: '38;5;166' },
  critical: { 0: '1', 8: '1;31', 256: '1;38;5;196' },
  selected: { 0: '7', 8: '7', 256: '7' },
  badge: { 0: '1;7', 8: '1;7;35', 256: '1;7;38;5;166' },
};

// One cell for one cell, so that a layout holds in both.
const ASCII_FOR: Record<string, string> = {
  '─': '-',
  '│': '|',
  '┌': '+',
  '┐': '+',
  '└': '+',
  '┘': '+',
  '├': '+',
  '…': '~',
  '·': '.',
  '↑': '^',
  '↓': 'v',
  '←': '<',
  '→': '>',
  '░': '.',
  '▁': '_',
  '▂': '_',
  '▃': '.',
  '▄': ':',
  '▅': ':',
  '▆': '#',
  '▇': '#',
  '█': '#',
};

/** The one way from text to the screen: made printable, cut to `width` cells, and styled as the terminal allows. */
export function paintLine(line: StyledLine, width: number, capabilities: Capabilities): string {
  let painted = '';
  let room = width;
  const pieces = line.map(({ text, tone }) => ({ tone, text: visibleText(text, capabilities) }));
  const overflows = pieces.reduce((total, { text }) => total + textWidth(text), 0) > width;
  if (overflows) room -= 1;
  for (const { text, tone } of pieces) {
    const taken = takeWidth(text, room);
    const style = tone && taken ? STYLES[tone][capabilities.colours] : '';
    painted += style ? `\x1b[${style}m${taken}\x1b[0m` : taken;
    room -= textWidth(taken);
    if (taken !== text) break;
  }
  return overflows && width > 0 ? painted + visibleText('…', capabilities) : painted;
}

function visibleText(text: string, { unicode }: Capabilities): string {
  const safe = printable(text);
  return unicode ? safe : safe.replace(/[^\x20-\x7e]/gu, (glyph) => ASCII_FOR[glyph] ?? '?'.repeat(textWidth(glyph)));
}
