import { DEMO_START } from '../../machine.js';
import type { Instance } from '../../smf/repository.js';

const CONF_FILE = '/etc/dhcpd.conf';
const LEASE_FILE = '/var/db/dhcpd.leases';
const HOUR_MS = 3_600_000;

const CONF = `authoritative;
default-lease-time 43200;
option domain-name-servers 10.30.0.2;

subnet 10.30.0.0 netmask 255.255.255.0 {
  option routers 10.30.0.1;
  range 10.30.0.100 10.30.0.199;
}

class "phones" { match if substring(option vendor-class-identifier, 0, 5) = "phone"; }

failover peer "pair" {
  primary;
  address 10.30.0.5;
  peer address 10.30.0.6;
  mclt 1800;
  split 128;
}

shared-network floor2 {
  subnet 10.30.8.0 netmask 255.255.255.0 { option routers 10.30.8.1; }
  subnet 10.30.9.0 netmask 255.255.255.128 { option routers 10.30.9.1; }
  pool { failover peer "pair"; deny members of "phones"; range 10.30.8.50 10.30.8.249; }
  pool { allow members of "phones"; range 10.30.9.20 10.30.9.59; }
}

host nas {
  # backups
  hardware ethernet 02:00:5e:30:00:0a;
  fixed-address 10.30.0.10;
}
host printer2 {
  # 2nd floor, east
  hardware ethernet 02:00:5e:30:00:0b;
  fixed-address 10.30.8.10;
}
`;

export const DHCPD_DETAILS: Record<string, Partial<Instance>> = {
  'svc:/network/service/dhcp:ipv4': {
    properties: [
      ['config/config_file', 'astring', CONF_FILE],
      ['config/lease_file', 'astring', LEASE_FILE],
      ['config/listen_ifnames', 'astring', 'igb0'],
    ],
  },
};

export function dhcpdFiles(): Record<string, string> {
  return { [CONF_FILE]: CONF, [LEASE_FILE]: leaseFile() };
}

function leaseFile(): string {
  const run = (network: string, first: number, count: number, name: string) =>
    Array.from({ length: count }, (_, index) => {
      const hoursLeft = index % 9 === 8 ? -3 : 1 + (index % 11);
      return lease(`${network}.${first + index}`, 'active', hoursLeft, `${name}${index + 1}`);
    });
  return [
    '# This lease file is synthetic.\n',
    'failover peer "pair" state {\n  my state normal at 1 2026/02/02 06:15:02;\n  partner state normal at 1 2026/02/02 06:15:02;\n}\n',
    ...Array.from({ length: 60 }, (_, index) => lease(`10.30.8.${190 + index}`, 'backup', -1)),
    ...run('10.30.0', 100, 62, 'desk'),
    ...run('10.30.8', 50, 90, 'laptop'),
    ...run('10.30.9', 20, 38, 'phone'),
    lease('10.30.0.117', 'abandoned', -1),
    lease('10.30.0.130', 'free', -2),
  ].join('');
}

function lease(ip: string, state: string, hoursLeft: number, hostname?: string): string {
  const time = (hours: number) => {
    const date = new Date(DEMO_START + hours * HOUR_MS);
    return `${date.getUTCDay()} ${date.toISOString().slice(0, 19).replaceAll('-', '/').replace('T', ' ')}`;
  };
  const mac = Array.from(ip.split('.').slice(2), (octet) => Number(octet).toString(16).padStart(2, '0')).join(':');
  const client = hostname ? `  hardware ethernet 02:00:5e:31:${mac};\n  client-hostname "${hostname}";\n` : '';
  return `lease ${ip} {\n  starts ${time(hoursLeft - 12)};\n  ends ${time(hoursLeft)};\n  binding state ${state};\n${client}}\n`;
}
