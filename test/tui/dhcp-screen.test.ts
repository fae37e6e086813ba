import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { addressMap } from '../../src/tui/screens/dhcp/address-map.js';
import { plainText } from '../../src/tui/widgets/styled.js';
import { demoDashboard } from '../support/dashboard.js';
import { scratchFolder } from '../support/scratch.js';

async function dhcpDashboard() {
  const dashboard = await demoDashboard();
  dashboard.send('5');
  await dashboard.sees('[Networks]');
  const addresses = dashboard.data.feeds.dhcp.value.networks.flatMap(({ table }) => table.value);
  return { ...dashboard, reserved: addresses.find(({ flags, comment }) => flags.includes('MANUAL') && comment) };
}

it('maps each address, and in a large network each block', () => {
  const record = (ip: string, flags = []) => ({ ip, flags, clientId: '00', leaseEnds: 0 });
  const mapOf = (prefix: number, value) =>
    addressMap({ address: '10.0.0.0', prefix, table: { status: 'loaded', value } }, new Date(), 76).map(plainText);
  const records = [record('10.0.0.1'), record('10.0.0.9', ['UNUSABLE']), record('10.9.9.9')];
  expect(mapOf(28, records)[0]).toBe('10.0.0.0        -.------ -X------');
  const large = mapOf(16, records);
  expect([large.length, large[0].slice(16, 19), large.at(-1)]).toEqual([
    18,
    'X--',
    'Each mark stands for 128 addresses.',
  ]);
});

it('finds an address by its MAC in any spelling and by its comment, and explains it', async () => {
  const { send, sees, reserved } = await dhcpDashboard();
  send(`\t/${reserved.mac.replaceAll(':', '-').toUpperCase()}\r`);
  await sees(new RegExp(`> ${reserved.ip} +reserved +${reserved.mac}.*MANUAL`, 's'));
  send(`/\x15${reserved.comment}\r`);
  await sees(`> ${reserved.ip} `);
  send('x');
  await sees(/Router +10\.20\.0\.1 +\(from macro 10\.20\.0\.0\)/);
});

it('refuses a bad reservation in the form, and plans a good one', async () => {
  const { send, sees, changes } = await dhcpDashboard();
  send('r10.20.0.255\r0:1b:fc:92:bc:99\x13');
  await sees('broadcast address');
  send('\x1b[A\x7f\x7f\x7f77\x13');
  await sees(/pntadm -A 10\.20\.0\.77 .*01001BFC92BC99.*\[y\/N\]/s);
  send('n');
  await sees('0:1b:fc:92:bc:99');
  expect(changes).toEqual([]);
});

it('changes only the edited field of an address, and keeps its server', async () => {
  const { send, sees, terminal, reserved } = await dhcpDashboard();
  send(`\t/${reserved.mac}\re\t\t\t\t\x15moved\x13`);
  await sees('[y/N]');
  expect(terminal.text).toMatch(new RegExp(`pntadm -M ${reserved.ip} .*-s ?${reserved.server}`));
  expect(terminal.text).toMatch(/-c ?moved/);
});

it('exports for Kea, and lists what is not carried over', async () => {
  const path = join(scratchFolder(), 'kea.conf');
  const { send, sees } = await dhcpDashboard();
  send('Wkea\r');
  await sees('Save as: kea-dhcp4.conf');
  send(`\x15${path}\r`);
  await sees('Not carried over');
  expect(readFileSync(path, 'utf8')).toContain('"subnet": "10.20.8.0/24"');
});
