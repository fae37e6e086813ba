import { describe, expect, it } from 'vitest';
import { solops } from '../support/cli.js';
import { mirrorPool, seedPools } from '../support/pools.js';
import { StandInHost } from '../support/stand-in-host.js';

const demo = (...args: string[]) => solops(['--demo', 'pool', ...args]);

function hostWith(...pools) {
  const standIn = new StandInHost();
  seedPools(standIn, { pools, millisecondsPerSecond: 1 });
  return { standIn, pool: (...args: string[]) => solops(['pool', ...args], { env: standIn.env }) };
}

describe.concurrent('solops pool', () => {
  it('lists chosen columns in a chosen order', async () => {
    const { stdout } = await demo('list', '-H', '-o', 'name,cap,health', '-s', '-cap');
    expect(stdout).toBe('backup  71%  warning\ntank    57%  critical\nrpool   23%  healthy');
  });

  it('shows an ONLINE pool with data errors under -x, and no healthy one', async () => {
    const { stdout } = await hostWith(mirrorPool('good'), mirrorPool('bad', 'ONLINE', { dataErrors: 2 })).pool(
      'status',
      '-x',
    );
    expect(stdout).toMatch(/pool: bad\n +state: ONLINE\n +health: critical\n +- 2 permanent data errors/);
    expect(stdout).not.toContain('good');
  });

  it('gives the status as JSON', async () => {
    expect(JSON.parse((await demo('status', 'tank', '--json')).stdout)).toMatchObject({
      pools: [{ name: 'tank', state: 'DEGRADED', capacityPercent: 57, assessment: { verdict: 'critical' } }],
      warnings: [],
    });
  });

  it('marks the average since boot, under one heading', async () => {
    const { stdout } = await hostWith(mirrorPool('tank')).pool('iostat', 'tank', '1', '3');
    expect(stdout).toMatch(/^TIME .*\nsince-boot +tank .* 999M\n[\d:]{8} +tank .* 10.0M\n[\d:]{8} +tank .* 20.0M$/);
  });

  it.each([
    [['iostat', '0.5'], 2, 'whole number'],
    [['iostat', '1', 'tank'], 2, 'The order is'],
    [['iostat', 'tnak'], 1, 'The pools are backup, rpool, tank.'],
    [['clear', '--yes', '--', '-F'], 1, 'would act as an option'],
  ])('refuses %j', async (args, exitCode, reason) => {
    expect(await demo(...args)).toMatchObject({ exitCode, stdout: '', stderr: expect.stringContaining(reason) });
  });

  it('changes nothing without a yes, and then exactly what it showed', async () => {
    const { standIn, pool } = hostWith(mirrorPool('tank'));
    const offline = (...flags: string[]) => pool('offline', '-t', 'tank', 'c2t1d0', ...flags);
    const changes = () => standIn.calls().filter((call) => call.startsWith('zpool offline'));
    const held = await Promise.all([offline(), offline('--dry-run'), offline('--yes', '--read-only')]);
    expect(held.map(({ exitCode }) => exitCode)).toEqual([1, 0, 1]);
    expect(held[1].stdout).toContain('last redundancy');
    expect(changes()).toEqual([]);
    expect((await offline('--yes')).stdout).toContain('c2t1d0 is OFFLINE. The pool is DEGRADED.');
    expect(changes()).toEqual(['zpool offline -t tank c2t1d0']);
  });
});
