import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { dhcpNetwork, dhcpNetworkNeeds } from '../support/dhcp-network.js';
import { describeNeeding } from '../support/needs.js';
import { eventually } from '../support/processes.js';
import { scratchFolder } from '../support/scratch.js';

const MAC = '02:00:00:00:00:01';

function filesFor(config) {
  const folder = scratchFolder({ config });
  return { config: join(folder, 'config'), leases: join(folder, 'leases'), dataFolder: folder };
}

function processesIn(namespace) {
  return readdirSync('/proc').filter((pid) => {
    try {
      return readlinkSync(`/proc/${pid}/ns/net`) === namespace;
    } catch {
      return false;
    }
  });
}

describeNeeding(dhcpNetworkNeeds('dhcpd', 'kea-dhcp4'), 'the private DHCP network', () => {
  it('reports what dhcpd gives a client, and nothing once dhcpd has stopped', async () => {
    const network = await dhcpNetwork('10.0.0.5/24');
    const host =
      'option dhcp-client-identifier 61:62; fixed-address 10.0.0.9; filename "a\\\\b"; next-server 10.0.0.7;';
    const config = `subnet 10.0.0.0 netmask 255.255.255.0 { option routers 10.0.0.1; } host a { ${host} }`;
    const dhcpd = await network.startDhcpd(filesFor(config));
    expect(await network.lease({ mac: MAC, clientId: '6162' })).toMatchObject({
      address: '10.0.0.9',
      options: { 1: 'FFFFFF00', 3: '0A000001' },
      bootFile: 'a\\b',
      nextServer: '10.0.0.7',
    });
    await dhcpd.stop();
    expect(await network.lease({ mac: MAC, clientId: '6162', seconds: 1 })).toBeUndefined();
    await expect(network.startDhcpd(filesFor(''))).rejects.toThrow('No subnet declaration');
  });

  it('keeps the leases of Kea in the given folder', async () => {
    const network = await dhcpNetwork('10.0.0.5/24');
    const subnet4 = [{ id: 1, subnet: '10.0.0.0/24', pools: [{ pool: '10.0.0.20 - 10.0.0.29' }] }];
    const Dhcp4 = { 'interfaces-config': { interfaces: ['*'] }, 'lease-database': { type: 'memfile' }, subnet4 };
    const files = filesFor(JSON.stringify({ Dhcp4 }));
    await network.startKea(files);
    expect(await network.lease({ mac: MAC })).toMatchObject({ address: '10.0.0.20' });
    expect(readFileSync(join(files.dataFolder, 'kea-leases4.csv'), 'utf8')).toContain(`10.0.0.20,${MAC}`);
  });

  it('is apart from the network of the machine, and ends a daemon with the test', async () => {
    let namespace = '';
    // These hooks run last to first, so this one follows the network's own.
    onTestFinished(() => expect(processesIn(namespace)).toEqual([]));
    const network = await dhcpNetwork('10.0.0.5/24');
    const [nsenter, ...args] = network.onServer;
    const run = (script) => execFileSync(nsenter, [...args, 'sh', '-c', script], { encoding: 'utf8' }).trim();
    namespace = run('readlink /proc/self/ns/net');
    expect(namespace).not.toBe(readlinkSync('/proc/self/ns/net'));
    const before = processesIn(namespace).length;
    run('setsid sleep 100 >/dev/null 2>&1 &');
    await eventually(() => processesIn(namespace).length).toBe(before + 1);
  });
});
