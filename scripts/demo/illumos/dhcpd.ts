import { fileCommand, propertyCommand } from '../../../src/dhcp/dhcpd/layouts.js';
import { testCommand } from '../../../src/dhcp/dhcpd/plans/service.js';
import type { RecordedCommand } from '../../../src/recording/recording.js';
import { DEMO_CAPTURED_AT } from '../host.js';

const FMRI = 'svc:/network/service/dhcp:ipv4';
const PROGRAM = '/usr/sbin/dhcpd';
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

/** The reservation that the manual shows, which is the one change to the file that the demo can play. */
const RESERVATION = `host scanner {
  hardware ethernet 00:1b:fc:92:bc:11;
  fixed-address 10.30.0.11;
}
`;

export function dhcpdCommands(): RecordedCommand[] {
  return [
    { argv: propertyCommand('config_file', FMRI).argv, stdout: `${CONF_FILE}\n` },
    { argv: propertyCommand('lease_file', FMRI).argv, stdout: `${LEASE_FILE}\n` },
    { argv: propertyCommand('listen_ifnames', FMRI).argv, stdout: 'igb0\n' },
    { argv: fileCommand(CONF_FILE).argv, stdout: CONF },
    { argv: fileCommand(LEASE_FILE).argv, stdout: leaseFile() },
    { argv: testCommand(PROGRAM, CONF_FILE).argv },
    { argv: ['svcs', '-l', FMRI], stdout: `fmri         ${FMRI}\nstate        online\nnext_state   none\n` },
    { argv: ['svcadm', 'restart', FMRI] },
    ...reserving(),
  ];
}

function reserving(): RecordedCommand[] {
  const stem = `${CONF_FILE}.solops-${DEMO_CAPTURED_AT.toISOString().replace(/[-:]|\.\d+/g, '')}`;
  const draft = `${stem}.new`;
  const listed = (path: string) => `-rw-r--r--   1 0        3            712 Mar  2 09:14 ${path}\n`;
  return [
    { argv: ['cp', '-p', CONF_FILE, draft] },
    { argv: ['tee', '-a', draft], input: RESERVATION },
    { argv: ['ls', '-ln', CONF_FILE, draft], stdout: listed(CONF_FILE) + listed(draft) },
    { argv: testCommand(PROGRAM, draft).argv },
    { argv: ['cp', '-p', CONF_FILE, `${stem}.bak`] },
    { argv: ['mv', '-f', draft, CONF_FILE], change: 'reserve-scanner' },
    { argv: fileCommand(CONF_FILE).argv, stdout: CONF + RESERVATION, after: ['reserve-scanner'] },
  ];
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
    const date = new Date(DEMO_CAPTURED_AT.getTime() + hours * HOUR_MS);
    return `${date.getUTCDay()} ${date.toISOString().slice(0, 19).replaceAll('-', '/').replace('T', ' ')}`;
  };
  const mac = Array.from(ip.split('.').slice(2), (octet) => Number(octet).toString(16).padStart(2, '0')).join(':');
  const client = hostname ? `  hardware ethernet 02:00:5e:31:${mac};\n  client-hostname "${hostname}";\n` : '';
  return `lease ${ip} {\n  starts ${time(hoursLeft - 12)};\n  ends ${time(hoursLeft)};\n  binding state ${state};\n${client}}\n`;
}
