import { DHCP_COMMANDS, DHCP_SERVICE, networkTableCommand, SERVICE_STATE_COMMAND } from '../../src/dhcp/commands.js';
import { pntadmStep } from '../../src/dhcp/plans/batch.js';
import type { RecordedCommand } from '../../src/recording/recording.js';
import { DEMO_CAPTURED_AT } from './host.js';

interface Row {
  ip: string;
  clientId?: string;
  flags?: number;
  lease?: number;
  macro: string;
  comment?: string;
}

const SERVER = '10.20.0.5';
const NOW = DEMO_CAPTURED_AT.getTime() / 1000;
const [PERMANENT, MANUAL, UNUSABLE] = [1, 2, 4];
const SUN_CLASSES = 'Vendor=SUNW.Sun-Fire-V240 SUNW.Sun-Fire-T200';

const SETTINGS = 'DAEMON_ENABLED=TRUE\nRUN_MODE=server\nRESOURCE=SUNWbinfiles\nPATH=/var/dhcp\nCONVER=1\n';
const SERVICE_STATE = `fmri         ${DHCP_SERVICE}
enabled      true
state        online
next_state   none
state_time   Mon Feb  2 06:14:09 2026
contract_id  31
`;
const NETMASKS = '# network\tnetmask\n10.20.0.0\t255.255.255.0\n10.20.8.0\t255.255.255.0\n10.20.16.0\t255.255.254.0\n';

const MACROS = {
  Locale: ':UTCoffst=0:',
  site: ':Include=Locale:DNSdmain="example.com":DNSserv=10.20.0.2 10.20.0.3:NTPservs=10.20.0.2:',
  tern: `:Include=site:Timeserv=${SERVER}:LeaseTim=86400:LeaseNeg:`,
  office: ':Include=tern:LeaseTim=28800:ProxyURL="http://wpad.example.com:8080/wpad.dat":',
  printers: ':Include=tern:LeaseTim=604800:Logserv=10.20.0.9:',
  jumpstart: ':SinstIP4=10.20.0.8:SinstNM="depot":SinstPTH="/export/s10":SjumpsCF="depot:/export/jumpstart":',
  '10.20.0.0': ':Subnet=255.255.255.0:Router=10.20.0.1:Broadcst=10.20.0.255:',
  '10.20.8.0': ':Subnet=255.255.255.0:Router=10.20.8.1:Broadcst=10.20.8.255:',
  '10.20.16.0': ':Subnet=255.255.254.0:Router=10.20.16.1:Router=10.20.16.2:Broadcst=10.20.17.255:MTU=9000:',
  'SUNW.Sun-Fire-V240': ':Include=jumpstart:',
  'PXEClient:Arch:00000:UNDI:002001': ':BootSrvA=10.20.0.8:BootFile="pxegrub2":',
  '0100144F2A6C10': ':BootSrvA=10.20.0.8:BootFile="http://10.20.0.8:5555/cgi-bin/wanboot-cgi":',
};
const FIXED_LAB_MACRO = ':Subnet=255.255.254.0:Router=10.20.16.1 10.20.16.2:Broadcst=10.20.17.255:MTU=9000:';

const SYMBOLS = {
  ProxyURL: 'Site,252,ASCII,1,0',
  SinstIP4: `${SUN_CLASSES},10,IP,1,1`,
  SinstNM: `${SUN_CLASSES},11,ASCII,1,0`,
  SinstPTH: `${SUN_CLASSES},12,ASCII,1,0`,
  Sterm: `${SUN_CLASSES},15,ASCII,1,0`,
  SjumpsCF: `${SUN_CLASSES},14,ASCII,1,0`,
};

const SERVERS: Row[] = [
  reservation('10.20.0.20', '00144F2A6C10', 'tern', 'db1, T200 in rack 4'),
  reservation('10.20.0.21', '00144F2A7E44', 'tern', 'db2, T200 in rack 4'),
  reservation('10.20.0.22', '0003BA5D1190', 'tern', 'build, V240 in rack 2'),
  ...pool('10.20.0', 100, 139, 'tern', (host) => host % 4 === 0),
];

const OFFICE: Row[] = [
  reservation('10.20.8.10', '001BFC92BC10', 'printers', '2nd floor printer'),
  reservation('10.20.8.11', '001BFC92C7A2', 'printers', 'plotter, room 114'),
  { ip: '10.20.8.49', flags: UNUSABLE, macro: 'office', comment: 'answered a ping' },
  ...pool('10.20.8', 50, 199, 'office', (host) => host % 23 !== 0),
];

const LAB: Row[] = [
  { ...reservation('10.20.16.10', '0800201112B7', 'tern', 'console server'), flags: MANUAL + PERMANENT, lease: -1 },
  ...pool('10.20.16', 32, 255, 'tern', (host) => host < 140 && host % 9 !== 0),
  ...pool('10.20.17', 0, 127, 'tern', (host) => host % 16 === 3),
];

/** Two fixes play through: `add-range 10.20.8.200 10.20.8.250`, and one Router entry for macro 10.20.16.0. */
export function dhcpCommands(): RecordedCommand[] {
  const tableOf = (network: string, rows: Row[]) => ({ argv: networkTableCommand(network).argv, stdout: table(rows) });
  const added = pool('10.20.8', 200, 250, 'office', () => false).map(({ ip, macro }) => ({ ip, macro }));
  const batch = pntadmStep(added.map(({ ip, macro }) => ['-A', ip, '-m', macro, '-y', '10.20.8.0'])).command;
  return [
    { argv: DHCP_COMMANDS.settings.argv, stdout: SETTINGS },
    { argv: DHCP_COMMANDS.netmasks.argv, stdout: NETMASKS },
    { argv: DHCP_COMMANDS.networks.argv, stdout: '10.20.8.0\n10.20.0.0\n10.20.16.0\n' },
    { argv: DHCP_COMMANDS.daemon.argv, exitCode: 3, stdout: 'DHCP server enabled.\nDHCP server running.\n' },
    { argv: DHCP_COMMANDS.dhcptab.argv, stdout: dhcptab(MACROS) },
    tableOf('10.20.0.0', SERVERS),
    tableOf('10.20.8.0', OFFICE),
    tableOf('10.20.16.0', LAB),

    { argv: batch.argv, input: batch.input, change: 'grow-office-pool' },
    { ...tableOf('10.20.8.0', [...OFFICE, ...added]), after: ['grow-office-pool'] },

    { argv: ['dhtadm', '-M', '-m', '10.20.16.0', '-d', FIXED_LAB_MACRO, '-g'], change: 'mend-routers' },
    {
      argv: DHCP_COMMANDS.dhcptab.argv,
      stdout: dhcptab({ ...MACROS, '10.20.16.0': FIXED_LAB_MACRO }),
      after: ['mend-routers'],
    },
    { argv: SERVICE_STATE_COMMAND.argv, stdout: SERVICE_STATE },
    { argv: ['svcadm', 'restart', DHCP_SERVICE] },
  ];
}

function reservation(ip: string, mac: string, macro: string, comment: string): Row {
  return { ip, clientId: `01${mac}`, flags: MANUAL, lease: NOW + 50_000, macro, comment };
}

function pool(stem: string, first: number, last: number, macro: string, isLeased: (host: number) => boolean): Row[] {
  const thirdOctet = Number(stem.split('.')[2]);
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const host = first + index;
    const row = { ip: `${stem}.${host}`, macro };
    const serial = ((thirdOctet * 256 + host) * 40_503 + 0x51_0000) % 0x100_0000;
    const clientId = `01${host % 3 ? '3C970E' : 'F0DEF1'}${serial.toString(16).toUpperCase().padStart(6, '0')}`;
    if (isLeased(host)) return { ...row, clientId, lease: NOW + 900 + (serial % 27_000) };
    return host % 9 === 0 ? { ...row, clientId, lease: NOW - 3600 - (serial % 400_000) } : row;
  });
}

function table(rows: Row[]): string {
  const widths = [8, 4, 8, 8, 25, 8];
  const header = ['Client ID', 'Flags', 'Client IP', 'Server IP', 'Lease Expiration', 'Macro', 'Comment'];
  const lines = rows.map(({ ip, clientId = '00', flags = 0, lease = 0, macro, comment = '' }) =>
    line(widths, [clientId, String(flags).padStart(2, '0'), ip, SERVER, String(lease), macro, comment]),
  );
  return [line(widths, header), '\n', ...lines].join('');
}

function dhcptab(macros: Record<string, string>): string {
  const rows = (type: string, entries: Record<string, string>) =>
    Object.entries(entries).map(([name, value]) => line([20, 8], [name, type, value]));
  const header = [line([20, 8], ['Name', 'Type', 'Value']), `${'='.repeat(50)}\n`];
  return [...header, ...rows('Macro', macros), ...rows('Symbol', SYMBOLS)].join('');
}

function line(widths: number[], cells: string[]): string {
  return `${cells.map((cell, index) => cell.padEnd(widths[index] ?? 0)).join('\t')}\n`;
}
