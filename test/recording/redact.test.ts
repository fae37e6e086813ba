import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { classPrefix, networkAddress } from '../../src/dhcp/ipv4.js';
import { findProblems } from '../../src/health/findings.js';
import { parseOutput } from '../../src/health/saved/parse-output.js';
import type { OutputKind } from '../../src/health/saved/read-outputs.js';
import { loadSnapshot } from '../../src/health/snapshot.js';
import { SOURCES } from '../../src/health/sources.js';
import { openHost } from '../../src/open-host.js';
import { captureRecording } from '../../src/recording/capture.js';
import type { Recording } from '../../src/recording/recording.js';
import { ipAddressReplacer } from '../../src/recording/redact/ip-addresses.js';
import { redactRecording } from '../../src/recording/redact.js';
import { dhtadmText } from '../dhcp/support/outputs.js';
import { CORPUS, describeNeeding } from '../support/needs.js';
import { FACTS, replayHost } from '../support/replay.js';

const TABLE = ['pntadm', '-P', '-x', '0.0.0.0'];

async function redacted(stdout: string, { hostname = 'gannet', argv = ['fmdump'] } = {}) {
  const commands = [
    { argv, stdout },
    { argv: ['pntadm', '-L'], stdout: argv === TABLE ? '0.0.0.0\n' : '' },
  ];
  const recording = { host: { ...FACTS, hostname }, capturedAt: new Date(0), commands };
  return (await redactRecording(recording, SOURCES, ['prod-db'])).commands[0].stdout ?? '';
}

describe('redacting', () => {
  it('leaves the demo with the same findings, and none of its names', async () => {
    const captured = await captureRecording(await openHost({ kind: 'demo' }), SOURCES);
    const result = await redactRecording(captured, SOURCES);
    const outline = async ({ commands, host }: Recording) =>
      findProblems(await loadSnapshot(replayHost(commands, { facts: host }))).map(
        ({ severity, subject, title, symptoms }) => [severity, subject, symptoms.length, title.match(/\d+%/g)],
      );
    expect(await outline(result)).toEqual(await outline(captured));
    const secrets = /\btern\b|5000c500|\b10\.20\.|example\.com|DEMO000001|00c0ffee|00144F|depot/i;
    expect(JSON.stringify(captured)).toMatch(secrets);
    expect(JSON.stringify(result)).not.toMatch(secrets);
    expect(result.commands.filter(({ argv }) => argv[0] === 'tail')).toHaveLength(4);
  });

  it.each([
    ['gannet GANNET gannet-console gannets prod-db', 'anon1 anon1 anon1-console gannets anon2'],
    ['gannet.acme.com mail.acme.com root@acme.com', 'anon1.domain1.example anon2.domain1.example root@domain1.example'],
    ['Host : puffin\nhc://:server-id=puffin/chip=0', 'Host : anon2\nhc://:server-id=anon2/chip=0'],
    [':DNSdmain="ops.acme.zz": ns.ops.acme.zz', ':DNSdmain="anon2.domain1.example": anon3.domain2.example'],
    ['0:1b:fc:92:bc:10 00-1B-FC-92-BC-10 001b.fc92.bc10', '02:00:00:00:00:01 02-00-00-00-00-01 0200.0000.0001'],
    ['01001BFC92BC10 001bfc92bc10 8:0:20:1:2:3', '01020000000002 020000000002 02:00:00:00:00:01'],
    ['from 203.0.113.9.22 to 203.0.113.9, fd00:12::9', 'from 198.18.0.1.22 to 198.18.0.1, 2001:db8::1'],
    ['c0t5000C500A1B2C3D4d0s0 disk@g5000c500a1b2c3d4', 'c0t9000000000000001d0s0 disk@g9000000000000001'],
    ['hc://:serial=Z1N4TQKD:part=X/disk=0 z1n4tqkd', 'hc://:serial=90000001:part=X/disk=0 90000001'],
    ['id1,sd@SATA_____MODEL-9____5YD7ABCD/a', 'id1,sd@SATA_____MODEL-9____90000001/a'],
  ])('turns %j into %j', async (text, expected) => {
    expect(await redacted(text)).toBe(expected);
  });

  it('covers standard error, the name of the zone, and the names of damaged files', async () => {
    const commands = [
      { argv: ['fmadm', 'faulty'], exitCode: 1, stderr: 'fmadm: no route from gannet to 203.0.113.9\n' },
      { argv: ['svcs', '-xv'], stdout: '  Zone: payroll\n' },
      { argv: ['zpool', 'status', '-v'], stdout: '        /tank/merger-plans.pdf\n' },
      { argv: ['svcprop', 'svc:/site/db:default'], stdout: 'config/password astring hunter2\n' },
      { argv: ['a-command-of-no-source'], stdout: 'puffin\n' },
    ];
    const recording = { host: { ...FACTS, hostname: 'gannet', zone: 'payroll' }, capturedAt: new Date(0), commands };
    const result = await redactRecording(recording, SOURCES);
    expect(JSON.stringify(result)).not.toMatch(/gannet|203\.0|payroll|merger|hunter2|puffin/);
    expect(result.host.zone).toBe('anon2');
    expect(result.commands).toMatchObject([
      { stderr: 'fmadm: no route from anon1 to 198.18.0.1\n' },
      { stdout: '  Zone: anon2\n' },
    ]);
  });

  it('keeps what only looks private', async () => {
    const text = `http://illumos.org/msg/ZFS-8000-FD fault.fs.zfs.vdev.io start.sh Serial_Number : unknown
      Firmware_Version : (ILOM)4.0.2.20
      255.255.255.0 127.0.0.1 0.0.0.0 ::1 10:01:36 2026-03-14-03 d482f935-5c8f-e9ab-9f25-d0aaafec1e6c`;
    expect(await redacted(text)).toBe(text);
  });

  it('does not garble output when the host is named by one of its words', async () => {
    expect(await redacted('Host : mirror\n  mirror-0 ONLINE', { hostname: 'mirror' })).toBe(
      'Host : anon1\n  mirror-0 ONLINE',
    );
  });

  it("replaces an address's comment, and a client id that is no MAC", async () => {
    const row = (id: string, comment: string) => `${id}\t02  \t0.0.0.0\t0.0.0.0\t0\tm\t${comment}\n`;
    const table = row('6465736B2D3132', 'desk 12') + row('00', '');
    expect(await redacted(table, { argv: TABLE })).toBe(row('FF000000000001', 'comment 1') + row('00', ''));
  });

  it("leaves no name or network in the DHCP server's macros and files", async () => {
    const macro = ':Router=petrel:NTPservs=10.0.0.2 skua:Relay=shag:BootSrvN="auk":Rootpath=fulmar\\:/export/root:';
    const commands = [
      { argv: ['dhtadm', '-P'], stdout: dhtadmText({ lab: macro }, { Relay: 'Site,200,IP,1,1' }) },
      {
        argv: ['cat', '/etc/inet/dhcpsvc.conf'],
        stdout: '# copied from eider\nHOSTS_DOMAIN=rookery\nPATH=/var/dhcp\n',
      },
      { argv: ['cat', '/etc/inet/netmasks'], stdout: '172.19 255.255.255.0 # behind smew\n' },
    ];
    const result = await redactRecording({ host: FACTS, capturedAt: new Date(0), commands }, SOURCES);
    const text = result.commands.map(({ stdout }) => stdout).join('');
    expect(text).not.toMatch(/petrel|skua|shag|auk|fulmar|eider|rookery|smew|172\.19/);
    expect(text).toMatch(/Rootpath=anon\d\\:\/export\/root:.*\nPATH=\/var\/dhcp\n128\.\d+\.0\.0\t255.255.255.0\n$/s);
  });

  it('changes every DHCP address, and keeps each in its class and in its network', () => {
    const address = fc.tuple(fc.constantFrom(10, 20, 130, 172, 192), fc.nat(255), fc.nat(255), fc.nat(255));
    const member = fc.record({
      ip: address.map((octets) => octets.join('.')),
      prefix: fc.integer({ min: 8, max: 30 }),
    });
    const keepsShape = (members: { ip: string; prefix: number }[]) => {
      const replace = ipAddressReplacer(members.flatMap(({ ip, prefix }) => [ip, networkAddress(ip, prefix)]));
      for (const { ip, prefix } of members) {
        const network = networkAddress(ip, prefix);
        expect(replace(ip)).not.toBe(ip);
        expect(classPrefix(replace(ip))).toBe(classPrefix(ip));
        expect(networkAddress(replace(ip), prefix)).toBe(replace(network));
      }
    };
    fc.assert(fc.property(fc.array(member, { maxLength: 6 }), keepsShape), { numRuns: 300 });
  });
});

describeNeeding({ corpus: true }, 'redacting the reference outputs', () => {
  const shape = (value: unknown) => JSON.stringify(value, (_, part) => (typeof part === 'string' ? '' : part));

  it('leaves each one parsing to the same shape and the same numbers', async () => {
    for (const kind of readdirSync(join(CORPUS, 'output')) as OutputKind[]) {
      for (const name of readdirSync(join(CORPUS, 'output', kind)).filter((file) => file.endsWith('.txt'))) {
        const text = readFileSync(join(CORPUS, 'output', kind, name), 'utf8');
        const after = await redacted(text, { argv: { pntadm: TABLE, dhtadm: ['dhtadm', '-P'] }[kind] });
        expect(shape(await parseOutput(kind, after)), name).toBe(shape(await parseOutput(kind, text)));
      }
    }
  });
});
