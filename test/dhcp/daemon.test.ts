import { describe, expect, it } from 'vitest';
import { DHCP_SERVICE } from '../../src/dhcp/commands.js';
import { planRestartDhcp } from '../../src/dhcp/plans/daemon.js';
import { dhcpHost, dhcpState, SMALL_SERVER, setDhcpFaults } from '../support/dhcp.js';

describe.concurrent('restarting the daemon', () => {
  it('is not left to dhcpconfig -S -r, which leaves the stand-in disabled as it does a host', () => {
    const host = dhcpHost(SMALL_SERVER);
    expect(host.tool('dhcpconfig', '-S', '-r').exitCode).toBe(0);
    const looks = [1, 2, 3].map(() => host.tool('dhcpconfig', '-S', '-q').exitCode);
    expect([looks, dhcpState(host).serviceEnabled]).toEqual([[3, 1, 1], false]);
  });

  it('is done only when a new daemon runs', async () => {
    const host = dhcpHost(SMALL_SERVER);
    const { contract } = dhcpState(host);
    expect((await host.change(planRestartDhcp)).status).toBe('done');
    expect(host.changes()).toEqual([`svcadm restart ${DHCP_SERVICE}`]);
    expect(dhcpState(host)).toMatchObject({ running: true, serviceEnabled: true, stopping: 0, contract: contract + 1 });
  });

  it.each([{ enabled: false }, { running: false }, { enabled: false, running: true }])(
    'leaves a server that was %j enabled and running',
    async (daemon) => {
      const host = dhcpHost({ ...SMALL_SERVER, ...daemon });
      expect((await host.change(planRestartDhcp)).status).toBe('done');
      expect(dhcpState(host)).toMatchObject({ enabled: true, serviceEnabled: true, running: true, stopping: 0 });
    },
  );

  it.each([
    [{ daemonDies: true }, 5000, 'failed', 'is in maintenance'],
    [{ daemonLoops: true }, 0, 'unknown', 'keeps restarting'],
    [{ ignoresRestart: true }, 0, 'unknown', 'has not restarted'],
  ])('is not done with %j', async (faults, settleMs, status, message) => {
    const host = dhcpHost(SMALL_SERVER);
    const plan = planRestartDhcp(await host.config());
    setDhcpFaults(host, faults);
    expect(await host.apply({ ...plan, settleMs })).toMatchObject({
      status,
      message: expect.stringContaining(message),
      details: [`\`solops service why ${DHCP_SERVICE}\` says why.`],
    });
  });

  it('names the profile that svcadm needs', async () => {
    const host = dhcpHost(SMALL_SERVER);
    setDhcpFaults(host, { svcadmDenied: true });
    expect((await host.change(planRestartDhcp)).details.join()).toContain('"Service Management"');
  });
});
