import { expect, it } from 'vitest';
import { describeScan, parseScan } from '../../src/pools/scan.js';

const AT = 'Sat Mar 14 03:12:40 2026';
const M = 1024 ** 2;
const G = 1024 ** 3;
const running = { state: 'running', startedAt: AT };
const finished = { state: 'finished', errors: 0, endedAt: AT };

it.each([
  ['scrub in progress, 12.50% done, 1h2m to go', { state: 'running', percentDone: 12.5, remainingSeconds: 3720 }],
  [
    'resilver in progress for 0h4m, 92,50% done, 0h1m to go',
    { state: 'running', percentDone: 92.5, elapsedSeconds: 240, remainingSeconds: 60 },
  ],
  [`resilver completed with 0 errors on ${AT}`, finished],
  [`scrub completed after 1h0m with 2 errors on ${AT}`, { ...finished, errors: 2, elapsedSeconds: 3600 }],
  [`scrub stopped after 0h1m with 0 errors on ${AT}`, { ...finished, state: 'canceled', elapsedSeconds: 60 }],
  [`scrub canceled on ${AT}`, { state: 'canceled', endedAt: AT }],
  [`scrub repaired 4M in 1d2h with 0 errors on ${AT}`, { ...finished, repairedBytes: 4 * M, elapsedSeconds: 93_600 }],
  [
    `scrub repaired 0B in 1 days 00:01:02 with 0 errors on ${AT}`,
    { ...finished, repairedBytes: 0, elapsedSeconds: 86_462 },
  ],
  [`resilvered 2G in 1m24s with 0 errors on ${AT}`, { ...finished, repairedBytes: 2 * G, elapsedSeconds: 84 }],
  [
    `scrub in progress since ${AT} 1G scanned out of 4G at 2M/s, (scan is slow, no estimated time) 0 repaired, 25.00% done`,
    { ...running, scannedBytes: G, totalBytes: 4 * G, bytesPerSecond: 2 * M, repairedBytes: 0, percentDone: 25 },
  ],
  [
    `resilver in progress since ${AT} 1G scanned 8M resilvered at 2M/s, 4.50% done, 24s to go`,
    {
      ...running,
      scannedBytes: G,
      repairedBytes: 8 * M,
      bytesPerSecond: 2 * M,
      percentDone: 4.5,
      remainingSeconds: 24,
    },
  ],
  ...['2G scanned at 1G/s, 1G issued at 2M/s, 4G total', '2G / 4G scanned at 1G/s, 1G / 4G issued at 2M/s'].map(
    (middle) => [
      `scrub in progress since ${AT} ${middle} 0B repaired, 25.00% done, 0 days 00:10:00 to go`,
      {
        ...running,
        scannedBytes: 2 * G,
        issuedBytes: G,
        totalBytes: 4 * G,
        bytesPerSecond: 2 * M,
        repairedBytes: 0,
        percentDone: 25,
        remainingSeconds: 600,
      },
    ],
  ),
  [
    `scrub paused since Sun Mar 15 00:00:00 2026 scrub started on ${AT} 0 repaired, 50.00% done`,
    { state: 'paused', startedAt: AT, repairedBytes: 0, percentDone: 50 },
  ],
])('reads %s', (text, expected) => {
  expect(parseScan(text)).toEqual({ kind: text.startsWith('scrub') ? 'scrub' : 'resilver', ...expected });
});

it.each([undefined, 'none requested', 'scrub', 'polishing in progress'])('has no progress for %s', (text) => {
  expect(parseScan(text)).toBeNull();
});

it('describes a scan in one line', () => {
  expect(describeScan(parseScan('scrub in progress, 12.50% done, 1h2m to go'))).toBe('scrub 12.5% done, 1h to go');
  expect(describeScan(parseScan('scrub in progress, 99.97% done'))).toBe('scrub 99.9% done');
  expect(describeScan(parseScan(`resilvered 2G in 1m with 1 errors on ${AT}`))).toBe(
    `resilver finished ${AT}, 2.00G resilvered, 1 error`,
  );
});
