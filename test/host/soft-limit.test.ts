import { afterEach, expect, it, vi } from 'vitest';
import { softLimit } from '../../src/host/soft-limit.js';

afterEach(() => vi.useRealTimers());

it('holds tasks back until one ends or has taken too long', async () => {
  vi.useFakeTimers();
  const limit = softLimit(1, 1000);
  const started: string[] = [];
  void limit(() => new Promise(() => started.push('hangs')));
  const failing = limit(() => Promise.reject(new Error(`${started.push('fails')}`))).catch((error) => error.message);
  const last = limit(async () => started.push('last'));
  await vi.advanceTimersByTimeAsync(999);
  expect(started).toEqual(['hangs']);
  await vi.advanceTimersByTimeAsync(1);
  expect([await failing, await last]).toEqual(['2', 3]);
});
