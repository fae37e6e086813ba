import { describe, expect, it } from 'vitest';
import { followLog, linesAdded, loadLog } from '../../src/services/log.js';
import { simulatedHost, site } from './simulated-host.js';

const PATH = '/var/svc/log/site-db:default.log';
const numbered = (from: number, to: number) => Array.from({ length: to - from }, (_, index) => `line ${from + index}`);

describe('logs', () => {
  it('are followed through bursts, half-written lines and rotation', async () => {
    const { host, logs, target, calls } = simulatedHost([site('db')]);
    const write = (text: string) => logs.set(PATH, (logs.get(PATH) ?? '') + text);
    write(`${numbered(0, 300).join('\n')}\n`);
    const stop = new AbortController();
    const updates = followLog(host, (await target('db')).service, { lines: 2, intervalMs: 1, signal: stop.signal });
    const next = async () => (await updates.next()).value.value;

    expect(await next()).toEqual({ lines: ['line 298', 'line 299'], skipped: false });
    write('whole\nhal');
    expect((await next()).lines).toEqual(['whole']);
    write(`f\n${numbered(300, 900).join('\n')}\n`);
    expect(await next()).toEqual({ lines: ['half', ...numbered(300, 900)], skipped: false });
    logs.set(PATH, 'fresh\n');
    expect(await next()).toEqual({ lines: ['fresh'], skipped: true });
    write('fresh\n');
    expect((await next()).lines).toEqual(['fresh']);
    stop.abort();
    expect((await updates.next()).done).toBe(true);
    expect(new Set(calls.filter((call) => call.startsWith('tail')))).toEqual(
      new Set([`tail -200 ${PATH}`, `tail -5000 ${PATH}`]),
    );
  });

  it('overlap even when tail cuts its first line', () => {
    expect(linesAdded(['first', 'second', 'third'], ['cond', 'third', 'fourth'])).toEqual(['fourth']);
  });

  it('are unknown, not empty, for a service that has none', async () => {
    const { host, service } = await simulatedHost([{ ...site('db'), restarter: 'svc:/network/inetd:default' }]).target(
      'db',
    );
    expect(await loadLog(host, service)).toMatchObject({
      status: 'failed',
      message: expect.stringContaining('no log'),
    });
  });
});
