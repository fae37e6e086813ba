// Takes the pictures in docs/ from the real dashboard, running the demo in tmux.
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeFileAtomically } from '../../src/files/write-file.js';
import { screenToSvg } from './screen-to-svg.js';

const PICTURES = [
  { file: 'docs/overview.svg', columns: 104, rows: 28, keys: ['j'], seconds: 1 },
  // Long enough for the graphs to fill.
  { file: 'docs/pools.svg', columns: 140, rows: 28, keys: ['4'], seconds: 56 },
];

const tmux = (...args: string[]) =>
  execFileSync('tmux', ['-u', '-L', `solops-pictures-${process.pid}`, '-f', '/dev/null', ...args], {
    encoding: 'utf8',
  });

for (const { file, columns, rows, keys, seconds } of PICTURES) {
  const command = [
    'env',
    'LC_ALL=C.UTF-8',
    'TERM=xterm-256color',
    'NO_COLOR=',
    process.execPath,
    'dist/solops.cjs',
    '--demo',
  ];
  tmux('new-session', '-d', '-x', String(columns), '-y', String(rows), ...command);
  try {
    while (!tmux('capture-pane', '-p').includes('critical')) await sleep(100);
    tmux('send-keys', ...keys);
    await sleep(seconds * 1000);
    writeFileAtomically(file, screenToSvg(tmux('capture-pane', '-p', '-e', '-N'), columns, rows));
  } finally {
    tmux('kill-server');
    await sleep(200);
  }
}
