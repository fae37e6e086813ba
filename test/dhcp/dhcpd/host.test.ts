import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { auditDhcp } from '../../../src/dhcp/audit.js';
import {
  fileCommand,
  INSTANCES_COMMAND,
  LAYOUTS,
  PROPERTIES,
  propertyCommand,
} from '../../../src/dhcp/dhcpd/layouts.js';
import { prepareDhcpdRelease } from '../../../src/dhcp/dhcpd/plans/release.js';
import { loadDhcpd } from '../../../src/dhcp/dhcpd/queries.js';
import { loadDhcpServer, loadSunServer, prefersDhcpd } from '../../../src/dhcp/either-server.js';
import { dhcpdSource, dhcpSource } from '../../../src/dhcp/source.js';
import { utilisation } from '../../../src/dhcp/usage.js';
import { packagePath } from '../../../src/files/package-path.js';
import { findProblems } from '../../../src/health/findings.js';
import { overviewText } from '../../../src/health/overview.js';
import { formatPrometheus } from '../../../src/health/report/prometheus.js';
import { applyPlan } from '../../../src/host/apply-plan.js';
import { createHost } from '../../../src/host/host.js';
import { requireLoaded } from '../../../src/host/source.js';
import { zoneHost } from '../../../src/host/zone/zone-host.js';
import { openHost } from '../../../src/open-host.js';
import { captureRecording } from '../../../src/recording/capture.js';
import { readRecording } from '../../../src/recording/read-recording.js';
import { redactRecording } from '../../../src/recording/redact.js';
import { ReplayRunner } from '../../../src/recording/replay-runner.js';
import { recordingScript } from '../../../src/recording/script.js';
import { solops } from '../../support/cli.js';
import { openDashboard } from '../../support/dashboard.js';
import { dhcpHost, SMALL_SERVER } from '../../support/dhcp.js';
import { FACTS } from '../../support/replay.js';
import { scratchFolder } from '../../support/scratch.js';
import { StandInHost } from '../../support/stand-in-host.js';
import { addZones } from '../../support/zones.js';
import { dhcpdHost, fixed, KEY, lease, leases, mac, NOW, OMNIOS, SECRET, SUBNET } from './support.js';

const replaying = (recording) => createHost(new ReplayRunner(recording), recording.host, { kind: 'replay' });
const hostWith = (commands) => replaying({ host: FACTS, capturedAt: NOW, sources: ['dhcp', 'dhcpd'], commands });
const listing = (...rows: string[]) => ({ argv: INSTANCES_COMMAND.argv, stdout: `${rows.join('\n')}\n` });
const file = (path: string, stdout: string) => ({ argv: fileCommand(path).argv, stdout });
const unreadable = (path: string, why: string) => ({
  ...file(path, ''),
  exitCode: 2,
  stderr: `cat: cannot open ${path}: ${why}\n`,
});
const defaults = (fmri: string) =>
  PROPERTIES.map((name) => ({ argv: propertyCommand(name, fmri).argv, stdout: '""\n' }));
const omnios = (state: string, ...files) =>
  hostWith([listing(`${state} - ${OMNIOS.fmri}`), ...defaults(OMNIOS.fmri), ...files]);
const illumosDemo = () => readRecording(packagePath('demo', 'illumos'));

describe('finding dhcpd', () => {
  it.each(LAYOUTS)('reads $fmri', async ({ fmri, configFile, leaseFile, program }) => {
    const files = [file(configFile, SUBNET), file(leaseFile, lease('10.0.0.100'))];
    const { value } = await loadDhcpd(hostWith([listing(`online - ${fmri}`), ...defaults(fmri), ...files]));
    expect(value).toMatchObject({ service: { program, interfaces: [] }, daemon: { value: { running: true } } });
    expect(utilisation(value.networks[0], NOW).leased).toBe(1);
  });

  it('follows the properties of the service', async () => {
    const named = { argv: propertyCommand('config_file', OMNIOS.fmri).argv, stdout: '/srv/my\\ dhcpd.conf\n' };
    const host = omnios('online', named, file('/srv/my dhcpd.conf', 'include "srv/nets";'), file('/srv/nets', SUBNET));
    expect((await loadDhcpd(host)).value.networks).toHaveLength(1);
  });

  it('takes a package that was never configured for no server, and no other failure', async () => {
    const missing = unreadable(OMNIOS.configFile, 'No such file or directory');
    expect((await loadDhcpd(omnios('disabled', missing))).status).toBe('not-installed');
    expect((await loadDhcpd(omnios('maintenance', missing))).status).toBe('failed');
    const secretFile = [file(OMNIOS.configFile, `${SUBNET}include "/key";`), unreadable('/key', 'Permission denied')];
    expect(await loadDhcpd(omnios('online', ...secretFile))).toMatchObject({ status: 'not-permitted' });
    const noLeases = [file(OMNIOS.configFile, SUBNET), unreadable(OMNIOS.leaseFile, 'No such file or directory')];
    const { value } = await loadDhcpd(omnios('online', ...noLeases));
    expect(auditDhcp(value, { now: NOW })).toMatchObject([{ rule: 'dhcp-unreadable', severity: 'unknown' }]);
  });

  it('names IPv6 as not checked', async () => {
    const dhcpd = await loadDhcpd(hostWith([listing('online - svc:/network/dhcp/server:ipv6')]));
    expect(findProblems({ now: NOW, dhcpd })).toMatchObject([{ severity: 'note', title: /IPv6 is not checked/ }]);
  });

  it('costs a host without it one command', async () => {
    const asked = [];
    const runner = new ReplayRunner({
      host: FACTS,
      capturedAt: NOW,
      sources: ['dhcpd'],
      commands: [listing('online - svc:/a:b')],
    });
    const host = createHost(runner, FACTS, { kind: 'replay', onCommand: ({ argv }) => asked.push(argv[0]) });
    await Promise.all([dhcpSource.load(host, {}), dhcpdSource.load(host, {})]);
    expect(asked.sort()).toEqual(['cat', 'cat', 'pntadm', 'svcs']);
  });

  it('reads the lease file again only when it has changed', async () => {
    const server = dhcpdHost({ 'dhcpd.conf': SUBNET, leases: lease('10.0.0.100') });
    const read = dhcpdSource.watch(server.host);
    const leased = async () => utilisation((await read()).value.networks[0], NOW).leased;
    const readings = () => server.calls.filter((call) => call === `cat ${server.path('leases')}`).length;
    expect([await leased(), await leased(), readings()]).toEqual([1, 1, 1]);
    appendFileSync(server.path('leases'), lease('10.0.0.101'));
    expect([await leased(), readings()]).toEqual([2, 2]);
  });
});

it('reads and changes a server in a zone, all through zlogin', async () => {
  const global = new StandInHost();
  const { gw } = addZones(global, { gw: {} });
  const folder = scratchFolder({
    conf: Buffer.from(`# \xfc\n${KEY}${SUBNET}${fixed('a', 1, '10.0.0.9')}`, 'latin1'),
    leases: lease('10.0.0.100'),
  });
  gw.program('svcs', `echo 'disabled - ${OMNIOS.fmri}'`);
  gw.program('svcprop', `case $3 in *config_file) echo ${folder}/conf;; *lease_file) echo ${folder}/leases;; esac`);
  const host = zoneHost(await global.open(), 'gw');
  const config = requireLoaded(await loadDhcpd(host));
  expect(utilisation(config.networks[0], NOW)).toMatchObject({ leased: 1, reserved: 1 });
  const withoutTest = { ...config, service: { ...config.service, program: '/bin/true' } };
  const plan = await prepareDhcpdRelease(host, withoutTest, { addresses: ['10.0.0.9'] });
  expect((await applyPlan(host, plan, { stateFolder: scratchFolder() })).status).toBe('done');
  expect(readFileSync(join(folder, 'conf'), 'latin1')).toBe(`# \xfc\n${KEY}${SUBNET}`);
  expect(global.calls().filter((call) => call.startsWith('svc'))).toEqual([]);
});

describe('a host with both servers', () => {
  const inState = (source, enabled: boolean, running: boolean) => ({
    ...source,
    value: { ...source.value, daemon: { status: 'loaded', value: { enabled, running } } },
  });

  it('shows the one that runs, and does not ask for the other to be started', async () => {
    const sun = { status: 'loaded', value: await dhcpHost(SMALL_SERVER).config() };
    const dhcpd = await loadDhcpd(omnios('online', file(OMNIOS.configFile, SUBNET), file(OMNIOS.leaseFile, '')));
    const moved = { dhcp: inState(sun, true, false), dhcpd };
    const before = { dhcp: sun, dhcpd: inState(dhcpd, false, false) };
    const bothDown = { dhcp: moved.dhcp, dhcpd: inState(dhcpd, true, false) };
    expect([moved, before, bothDown].map((one) => prefersDhcpd(one.dhcp, one.dhcpd))).toEqual([true, false, true]);
    const isDown = (snapshot) => findProblems({ now: NOW, ...snapshot }).some(({ id }) => id.includes('daemon-down'));
    expect([moved, before, bothDown].map(isDown)).toEqual([false, false, true]);
  });
});

describe('check', () => {
  it('no longer says that a host with dhcpd has no DHCP server', async () => {
    const text = await overviewText(replaying(illumosDemo()));
    expect(text).toContain('3 dhcpd networks');
    expect(text).not.toContain('no DHCP server');
  });

  it('says that an older recording does not cover dhcpd', async () => {
    const demo = illumosDemo();
    const older = replaying({ ...demo, sources: demo.sources.filter((name) => name !== 'dhcpd') });
    expect(await overviewText(older)).toMatch(/NOTE .*dhcpd networks are not checked/);
    expect((await loadDhcpServer(older)).message).toContain('without ISC dhcpd');
  });

  it('has the findings and metrics of either server', async () => {
    const files = [file(OMNIOS.configFile, SUBNET), file(OMNIOS.leaseFile, leases('10.0.0', 100, 10))];
    const snapshot = { now: NOW, dhcpd: await loadDhcpd(omnios('maintenance', ...files)) };
    expect(findProblems(snapshot)).toMatchObject([
      { id: 'dhcp:daemon-down:server:critical', targets: { service: OMNIOS.fmri } },
      { id: 'dhcp:utilisation:10.0.0.0:critical' },
    ]);
    const metrics = formatPrometheus([{ name: 'h', snapshot, findings: [] }]);
    expect(metrics).toContain('solops_dhcp_utilisation_ratio{host="h",network="10.0.0.0/24"} 1\n');
    expect(metrics).toContain('state="abandoned"} 0\n');
  });
});

describe('a recording', () => {
  const files = {
    'dhcpd.conf': `${SUBNET}${fixed('payroll', 1, '10.0.0.105')}# old: secret "${SECRET}";\nINCLUDE\n"FOLDER/keys";\n`,
    keys: `lease-file-name "FOLDER/moved";\n${KEY}key b { Secret # é\n ${SECRET}; }\n# secret\n# ${SECRET.slice(0, -2)}\noption domain-name "secret \\" lab";\n`,
    moved: lease('10.0.0.100').replace('}', '  client-hostname "ceo-laptop";\n}') + leases('10.0.0', 101, 8),
  };
  const rulesIn = async (host) => auditDhcp((await loadDhcpd(host)).value, { now: NOW }).map(({ rule }) => rule);

  it('has no secret, and once redacted no name or address, but gives the same findings', async () => {
    const { host } = dhcpdHost(files);
    const recording = await captureRecording(host, [dhcpdSource]);
    const redacted = await redactRecording(recording, [dhcpdSource]);
    expect(JSON.stringify(recording)).not.toContain(SECRET.slice(0, 12));
    expect(JSON.stringify(redacted)).not.toMatch(new RegExp(`payroll|ceo|10\\.0\\.0\\.|${mac(100)}| lab`));
    for (const one of [host, replaying(recording), replaying(redacted)]) {
      expect(await rulesIn(one)).toEqual(['dhcp-pool-nearly-full', 'dhcp-reservation-in-range']);
    }
  });

  async function recordByScript(server) {
    const bin = scratchFolder();
    const program = (name: string, text: string) =>
      writeFileSync(join(bin, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
    program('svcs', `echo 'online - ${OMNIOS.fmri}'`);
    program(
      'svcprop',
      `case $3 in *config_file) echo ${server.path('dhcpd.conf')};; *lease_file) echo ${server.path('leases')};; *) echo '""';; esac`,
    );
    const folder = join(bin, 'recording');
    await execa('/bin/sh', {
      input: recordingScript([dhcpdSource], { folder }),
      env: { PATH: `${bin}:${process.env.PATH}` },
    });
    const written = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
    expect(written.join()).not.toContain(SECRET.slice(0, 12));
    return folder;
  }

  it('is the same when the script makes it, and has no secret even if a quote is missing', async () => {
    await recordByScript(dhcpdHost({ 'dhcpd.conf': `key "k {\n secret "${SECRET}"; }\n` }));
    const server = dhcpdHost(files);
    const folder = await recordByScript(server);
    const outputs = ({ commands }) => commands.map(({ argv, stdout }) => [argv.join(' '), stdout]);
    expect(outputs(readRecording(folder))).toEqual(outputs(await captureRecording(server.host, [dhcpdSource])));
  });
});

describe('the commands and the screen', () => {
  it('read saved files, and refuse what only the Sun server has', async () => {
    const cwd = scratchFolder({ conf: KEY + SUBNET, leases: leases('10.0.0', 100, 9) });
    const [networks, audit, macros] = await Promise.all([
      solops(['dhcp', 'networks', '-H', '-o', 'network,pool,leased,used', '--from', 'leases', 'conf'], { cwd }),
      solops(['dhcp', 'audit', '--from', '-'], { input: SUBNET }),
      solops(['dhcp', 'macros', '--from', 'conf'], { cwd }),
    ]);
    expect(networks.stdout).toBe('10.0.0.0/24  10  9  90%');
    expect(audit.stderr).toBe('Not checked: no lease file was given.');
    expect(macros.stderr).toMatch(/^solops: conf: this is a file of ISC dhcpd/);
    await expect(loadSunServer(replaying(illumosDemo()))).rejects.toThrow('only for the Sun DHCP server');
  });

  it('show the map, and reserve a free address from the form', async () => {
    const { send, sees } = await openDashboard(await openHost({ kind: 'demo', demoHost: 'illumos' }));
    send('5');
    await sees(/dhcpd \[Networks\] Addresses Audit.*A abandoned/s);
    send('r\t0:1b:fc:92:bc:11\tscanner\x13');
    await sees(/Reserve 10\.30\.0\.11 .*before you can confirm/s);
    send(' ');
    await sees(/\+.*fixed-address 10\.30\.0\.11.*\[y\/N\]/s);
    send('y');
    await sees('Reserved 10.30.0.11');
  });
});
