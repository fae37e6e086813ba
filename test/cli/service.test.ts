import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { solops } from '../support/cli.js';
import { OUTAGE, seedServices, stateOf } from '../support/services.js';
import { StandInHost } from '../support/stand-in-host.js';

const demo = (...args: string[]) => solops(['--demo', 'service', ...args]);

function standIn(seeds = OUTAGE) {
  const host = new StandInHost();
  seedServices(host, seeds);
  return { host, run: (...args: string[]) => solops(['service', ...args], { env: host.env }) };
}

describe('solops service, on the demo', () => {
  it('lists trouble first', async () => {
    const rows = (await demo('list', '-H', '-o', 'state,fmri')).stdout.split('\n');
    expect(rows).toHaveLength(150);
    expect(rows[0]).toMatch(/^maintenance +svc:\/site\/postgres:default$/);
    expect(JSON.parse((await demo('list', '--trouble', '--json')).stdout).services).toHaveLength(4);
  });

  it('says why', async () => {
    const [cause] = JSON.parse((await demo('why', 'web', '--json')).stdout).causes;
    expect(cause.chain.map((link) => link.state)).toEqual(['offline', 'offline', 'maintenance']);
    expect(cause.logTail.join('\n')).toContain('stale lock file');
    expect((await demo('why', 'web')).stdout).toMatch(/Also holds up +svc:\/site\/api:default\n +svc:\/site\/worker/);
  });

  it('shows processes, properties and the tree', async () => {
    const { stdout } = await demo('show', 'redis', '--tree', '--properties');
    expect(stdout).toMatch(/Processes +\d+ redis-server/);
    expect(stdout).toContain('start/exec astring "/lib/svc/method/redis start"');
    expect(stdout).toContain('  svc:/site/web:default (offline) require_all/error');
  });

  it('plays the obvious fix through', async () => {
    expect((await demo('clear', 'postgres', '--yes')).stdout).toContain('Now online: site/api, site/web, site/worker.');
  });

  it('lists the matches of an ambiguous name', async () => {
    expect(await demo('restart', 'physical', '--yes')).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('physical:upgrade'),
    });
  });
});

describe('solops service, on stand-in programs', () => {
  it('changes nothing without a yes', async () => {
    const { host, run } = standIn();
    expect((await run('clear', 'db')).exitCode).toBe(1);
    expect((await run('clear', 'db', '--yes', '--read-only')).exitCode).toBe(1);
    expect(host.calls().filter((call) => call.startsWith('svcadm'))).toEqual([]);
  });

  it('deletes a running service, and keeps its export', async () => {
    const { host, run } = standIn();
    const { outcome } = JSON.parse((await run('delete', 'ssh', '--yes', '--json')).stdout);
    expect(outcome.status).toBe('done');
    expect(stateOf(host, 'svc:/network/ssh:default')).toBeUndefined();
    expect(readFileSync(outcome.saved[0], 'utf8')).toContain("<service name='network/ssh'");
  });

  it('finds a restart loop on a host in another time zone', async () => {
    const says = 'appd: cannot open /etc/app.conf';
    const { host } = standIn([
      { fmri: 'svc:/site/app:default', processes: ['appd'], childExits: { exitCode: 0, says } },
    ]);
    const { stdout } = await solops(['service', 'why', 'app'], { env: { ...host.env, TZ: 'PST8' } });
    expect(stdout).toMatch(/Root cause +svc:\/site\/app:default \(restart loop\)/);
    expect(stdout).toContain(says);
  });

  it('keeps control characters in a log off the terminal', async () => {
    const { run } = standIn([{ fmri: 'svc:/site/db:default', log: ['old', 'evil \x1b]0;title\x07'] }]);
    expect((await run('log', 'db', '-n', '1')).stdout).toBe('evil \\x1b]0;title\\x07');
  });
});
