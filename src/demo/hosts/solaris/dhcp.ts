import { DEMO_START, type SunDhcp, type SunRecord } from '../../machine.js';

type Row = Pick<SunRecord, 'ip' | 'macro'> & Partial<SunRecord>;

const SERVER = '10.20.0.5';
const NOW = DEMO_START / 1000;
const [PERMANENT, MANUAL, UNUSABLE] = [1, 2, 4];
const SUN_CLASSES = 'Vendor=SUNW.Sun-Fire-V240 SUNW.Sun-Fire-T200';

const SETTINGS = 'DAEMON_ENABLED=TRUE\nRUN_MODE=server\nRESOURCE=SUNWbinfiles\nPATH=/var/dhcp\nCONVER=1\n';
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

export const DHCP_FILES = { '/etc/inet/dhcpsvc.conf': SETTINGS, '/etc/inet/netmasks': NETMASKS };

/** The office's pool is nearly full, and the lab's macro sets Router twice. */
export function sunDhcp(): SunDhcp {
  const entries = (type: 'Macro' | 'Symbol', values: Record<string, string>) =>
    Object.entries(values).map(([name, value]) => ({ type, name, value }));
  const table = (network: string, rows: Row[]) => ({
    network,
    records: rows.map((row) => ({ clientId: '00', flags: 0, server: SERVER, lease: 0, comment: '', ...row })),
  });
  return {
    address: SERVER,
    dhcptab: [...entries('Macro', MACROS), ...entries('Symbol', SYMBOLS)],
    tables: [table('10.20.8.0', OFFICE), table('10.20.0.0', SERVERS), table('10.20.16.0', LAB)],
  };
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
