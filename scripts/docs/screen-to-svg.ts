import { create } from 'xmlbuilder2';

const CELL = { width: 8.4, height: 18 };
const MARGIN = 12;
const BACKGROUND = '#16181d';
const FOREGROUND = '#d8dee9';
const FONT = "Menlo, Consolas, 'DejaVu Sans Mono', monospace";

interface Style {
  colour?: string;
  bold?: boolean;
  inverse?: boolean;
}

interface Run extends Style {
  text: string;
  column: number;
  row: number;
}

// Drawn as shapes, since fonts leave gaps between them. Each is rectangles of [x, y, width, height], in cells.
const THIN = { x: 0.12, y: 0.056 };
const ARMS = {
  left: [0, 0.5, 0.5, THIN.y],
  right: [0.5, 0.5, 0.5, THIN.y],
  up: [0.5, 0, THIN.x, 0.5 + THIN.y],
  down: [0.5, 0.5, THIN.x, 0.5],
};
const SHAPES: Record<string, number[][]> = {
  '─': [[0, 0.5, 1, THIN.y]],
  '│': [[0.5, 0, THIN.x, 1]],
  '┌': [ARMS.right, ARMS.down],
  '┐': [ARMS.left, ARMS.down],
  '└': [ARMS.right, ARMS.up],
  '┘': [ARMS.left, ARMS.up],
  '├': [ARMS.right, ARMS.up, ARMS.down],
  '░': [[0, 0, 1, 1]],
  ...Object.fromEntries([...'▁▂▃▄▅▆▇█'].map((block, index) => [block, [[0, (7 - index) / 8, 1, (index + 1) / 8]]])),
};
const PIECES = new RegExp(`─+|░+|█+|[${Object.keys(SHAPES).join('')}]|[^${Object.keys(SHAPES).join('')}]+`, 'g');

/** A picture of what `tmux capture-pane -e` printed. */
export function screenToSvg(capture: string, columns: number, rows: number): string {
  const [width, height] = [columns * CELL.width + 2 * MARGIN, rows * CELL.height + 2 * MARGIN];
  const svg = create().ele('http://www.w3.org/2000/svg', 'svg', { viewBox: `0 0 ${width} ${height}`, width, height });
  svg.att({ 'font-family': FONT, 'font-size': 14 }).ele('rect', { width, height, rx: 8, fill: BACKGROUND });
  const round = (value: number) => Math.round(value * 10) / 10;
  const place = (column: number, row: number) => ({
    x: round(MARGIN + column * CELL.width),
    y: round(MARGIN + row * CELL.height),
  });
  for (const { text, column, row, colour = FOREGROUND, bold, inverse } of runsOf(capture)) {
    const box = ([x = 0, y = 0, across = 1, down = 1]: number[]) => ({
      ...place(column + x, row + y),
      width: round(across * text.length * CELL.width),
      height: round(down * CELL.height),
      'shape-rendering': 'crispEdges',
    });
    const fill = inverse ? BACKGROUND : colour;
    if (inverse) svg.ele('rect', { ...box([]), fill: colour });
    const shape = SHAPES[text.charAt(0)];
    for (const part of shape ?? [])
      svg.ele('rect', { ...box(part), fill, ...(text.startsWith('░') && { opacity: 0.3 }) });
    for (const word of shape ? [] : text.matchAll(/\S+/g)) {
      const at = { ...place(column + word.index, row + 0.76), textLength: round(word[0].length * CELL.width) };
      svg.ele('text', { ...at, fill, ...(bold && { 'font-weight': 'bold' }) }).txt(word[0].replaceAll('&', '&amp;'));
    }
  }
  return `${svg.end({ headless: true })}\n`;
}

function runsOf(capture: string): Run[] {
  const runs: Run[] = [];
  let style: Style = {};
  for (const [row, line] of capture.split('\n').entries()) {
    let column = 0;
    for (const [index, part] of line.split(/\x1b\[([\d;]*)m/).entries()) {
      if (index % 2 === 1) style = restyled(style, part);
      for (const text of (index % 2 === 0 && part.match(PIECES)) || []) {
        runs.push({ ...style, text, column, row });
        column += text.length;
      }
    }
  }
  return runs;
}

function restyled(before: Style, codes: string): Style {
  let style = before;
  for (const [code, colour] of codes.matchAll(/38;5;(\d+)|\d+/g)) {
    if (colour) style = { ...style, colour: paletteColour(Number(colour)) };
    else if (code === '0') style = {};
    else if (code === '1') style = { ...style, bold: true };
    else if (code === '7') style = { ...style, inverse: true };
    else if (code === '39') style = { ...style, colour: undefined };
  }
  return style;
}

/** xterm's colour cube and grey ramp. */
function paletteColour(index: number): string {
  const level = (step: number) => (Math.floor(step) % 6 === 0 ? 0 : 55 + 40 * (Math.floor(step) % 6));
  const cube = index - 16;
  const parts = index >= 232 ? Array(3).fill(8 + 10 * (index - 232)) : [cube / 36, cube / 6, cube].map(level);
  return `rgb(${parts.join(',')})`;
}
