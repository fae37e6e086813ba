import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, it, onTestFinished } from 'vitest';
import { findProblems } from '../../src/health/findings.js';
import { loadSnapshot } from '../../src/health/snapshot.js';
import { sharingShell } from '../../src/host/read-together.js';
import type { Runner } from '../../src/host/runner.js';
import { requireLoaded } from '../../src/host/source.js';
import { ZoneRunner } from '../../src/host/zone/zone-runner.js';
import { openHost } from '../../src/open-host.js';
import { captureRecording } from '../../src/recording/capture.js';
import { readRecording } from '../../src/recording/read-recording.js';
import { recordingScript } from '../../src/recording/script.js';
import { healthOf } from '../../src/zones/model.js';
import { loadZones } from '../../src/zones/queries.js';
import { zoneSource } from '../../src/zones/source.js';
import { solops } from '../support/cli.js';
import { openDashboard } from '../support/dashboard.js';
import { describeNeeding } from '../support/needs.js';
import { eventually, hangingProgram } from '../support/processes.js';
import { scratchFolder } from '../support/scratch.js';
import { seedServices, stateOf } from '../support/services.js';
import { SSHD_PROGRAMS, Sshd } from '../support/sshd.js';
import { StandInHost } from '../support/stand-in-host.js';
import { addZones, listOneService } from '../support/zones.js';

const APP = 'svc:/site/app:default';
const IN_MAINTENANCE = [{ fmri: APP, state: 'maintenance' }];

function quietHost() {
  const standIn = new StandInHost();
  standIn.program('zpool', 'echo no pools available');
  for (const tool of ['pntadm', 'dhtadm', 'dhcpconfig']) standIn.uninstall(tool);
  return standIn;
}

it('clears one of three zones from the dashboard, and gives the others and the global zone no command', async () => {
  const global = quietHost();
  const zones = addZones(global, { a: {}, b: {}, c: {} });
  for (const standIn of [global, zones.a, zones.c]) listOneService(standIn, 'maintenance');
  seedServices(zones.b, IN_MAINTENANCE);
  const { send, sees, terminal } = await openDashboard(await global.open());
  await sees(/^(?=.*in zone a is)(?=.*in zone b is)(?=.*in zone c is)/s);
  send('/zone b is\r');
  await sees(`─ Service ${APP} in zone b`);
  send('\r');
  await sees('Services in zone b');
  send('c');
  await sees('Go ahead? [y/N]');
  expect(terminal.text).toMatch(new RegExp(`zone b of standin.*zlogin b svcadm clear ${APP}`, 's'));
  send('y');
  await sees('is online');

  const changesIn = (standIn: StandInHost) => standIn.calls().filter((call) => /^svc(?:adm|cfg)/.test(call));
  expect([global, zones.a, zones.b, zones.c].map(changesIn)).toEqual([[], [], [`svcadm clear ${APP}`], []]);
  expect(stateOf(zones.b, APP)).toBe('online');
  send('\r1');
  await sees('No row matches');
});

it("acts in the selected row's zone when all are listed", async () => {
  const { send, sees, terminal } = await openDashboard(await openHost({ kind: 'demo', demoHost: 'illumos' }));
  send('2Z');
  await sees(/Services in all zones.*shop +maintenance +svc:\/site\/catalogue/s);
  send('/www2 nginx\r');
  await sees(/ZONE +petrel\/www2/);
  send('r');
  await sees('zlogin www2 svcadm restart svc:/site/nginx:default');
  send('n');
  send('Z');
  await sees('Services in zone www2');
  send('z');
  await sees(/grafana +running +not applicable/);
  send('global\r');
  await sees('Services in zone global');
  expect(terminal.text).not.toContain('nginx');
});

it('imports in a zone from the command line, and logs the zone', async () => {
  const global = quietHost();
  const { web } = addZones(global, { web: {} });
  seedServices(web, [], { files: ['/var/postgres/data/postgresql.conf'] });
  const args = ['--local', '--zone', 'web', 'import', 'manifests/postgres.xml', '--yes'];
  const { exitCode, stderr } = await solops(args, { env: global.env });
  expect(stderr).toMatch(/Host: zone web of standin.*zlogin web .*svccfg import/s);
  expect(exitCode, stderr).toBe(0);
  expect(web.read('smf.json')).toContain('postgres');
  expect(global.calls().filter((call) => call.startsWith('svc'))).toEqual([]);
  const log = readFileSync(join(global.env.XDG_STATE_HOME, 'solops', 'changes.jsonl'), 'utf8');
  expect(log.match(/"host":"standin","zone":"web"/g)).toHaveLength(2);
});

it('lists all zones, and exits 1 when one does not answer', async () => {
  const global = quietHost();
  const zones = addZones(global, { web: {}, db: {} });
  listOneService(global, 'online');
  listOneService(zones.web, 'online');
  zones.db.program('svcs', 'echo "svcs: Could not bind to repository server" >&2; exit 1');
  const list = await solops(['--local', 'service', 'list', '--all-zones', '-H'], { env: global.env });
  expect(list).toMatchObject({ exitCode: 1, stdout: `global  online  ${APP}\nweb     online  ${APP}` });
  expect(list.stderr).toMatch(/zone db are unknown.*Could not bind/);
  const why = await solops(['--local', 'service', 'why', '--all-zones'], { env: global.env });
  expect(why).toMatchObject({ exitCode: 1, stdout: 'No service is in trouble in the zones that answered.' });
});

it('keeps the answers of zones apart, and caps one that prints without end', async () => {
  const global = quietHost();
  const zones = addZones(global, { loud: {}, failing: {}, well: {} });
  zones.loud.program('svcs', `exec yes 'online - ${APP}'`);
  zones.failing.program('svcs', 'echo "svcs: no repository" >&2; exit 1');
  listOneService(zones.well, 'online');
  expect(requireLoaded(await loadZones(await global.open())).zones.map(({ services }) => services)).toMatchObject([
    { status: 'failed', message: expect.stringContaining('was interrupted') },
    { status: 'failed', message: expect.stringMatching(/exited with status 1: svcs: no repository$/) },
    { status: 'loaded', value: { services: [{ fmri: APP }] } },
  ]);
  expect(zones.well.calls()).toHaveLength(1);
});

it('learns what hangs in a zone although its reads are shared, and then starts no more of it', async () => {
  const scripts: string[] = [];
  // A read that is not shared tells the zone's process id before it hangs.
  const stream = async ({ argv, input }, onOutput, { shared = false }) => {
    scripts.push(`${shared ? 'shared' : 'alone'}${input.includes('pgrep -g 77') ? ', unless 77 lives' : ''}`);
    if (!shared) onOutput(`${/@@solops-\w+:/.exec(input)?.[0]}started77\n`);
    return { argv, ending: 'timed-out', exitCode: null, stdout: '', stderr: '' };
  };
  const runner = sharingShell(new ZoneRunner({ stream } as unknown as Runner, 'web'));
  for (let count = 0; count < 3; count += 1) await runner.run({ argv: ['svcs'] });
  expect(scripts).toEqual(['shared', 'alone', 'shared, unless 77 lives']);
});

describeNeeding({ programs: ['ksh93'] }, 'the record script', () => {
  it('records of zones what solops does', async () => {
    const global = quietHost();
    const seeds = { web: {}, halts: {}, vm: { brand: 'kvm' }, off: { state: 'installed' } };
    const zones = addZones(global, seeds, { shell: 'ksh93' });
    listOneService(zones.web, 'maintenance');
    zones.web.program('date', 'echo "$LC_ALL"');
    // The stand-in gives the zone's shell a process group of its own.
    zones.halts.program('svcs', 'kill -9 0');
    global.write('zoneadm.txt', `${global.read('zoneadm.txt')}9:gone:running:/zones/a\\:b::ipkg:excl\n`);
    const folder = join(scratchFolder(), 'scripted');
    await execa('/bin/sh', ['-s', folder], { input: recordingScript([zoneSource]), env: global.env });

    const essence = ({ commands }) =>
      commands.map(({ argv, ending = 'exited', exitCode, stdout = '' }) => [argv.join(' '), ending, exitCode, stdout]);
    const scripted = essence(readRecording(folder));
    expect(scripted).toEqual(essence(await captureRecording(await global.open(), [zoneSource])));
    expect(scripted).toContainEqual([expect.stringMatching(/^zlogin web tail/), 'exited', 0, 'the disk is full\n']);
    const findings = findProblems(await loadSnapshot(await openHost({ kind: 'replay', folder })));
    expect(findings.slice(0, 3).map(({ id }) => id)).toEqual([
      `service:web:${APP}:maintenance`,
      'zone:halts:unknown',
      'zone:gone:unknown',
    ]);
  });
});

describeNeeding({ programs: [...SSHD_PROGRAMS, 'ksh93'] }, 'zones over ssh', () => {
  it.each([undefined, 'ksh93'] as const)(
    'are not held up by more that hang than there are channels (%s)',
    async (scriptShell) => {
      const [global, hung, well, broken] = [quietHost(), new StandInHost(), new StandInHost(), new StandInHost()];
      hangingProgram(hung, 'svcs');
      listOneService(well, 'online');
      listOneService(broken, 'maintenance');
      const hungZones = Object.fromEntries(
        Array.from({ length: 9 }, (_, index) => [`hung${index}`, { standIn: hung }]),
      );
      addZones(global, { well: { standIn: well }, ...hungZones, broken: { standIn: broken } });
      global.program('pfexec', 'exec "$@"');
      const sshd = await Sshd.start({ standIn: global, scriptShell });
      const answered: string[] = [];
      const host = await sshd.open({ elevate: 'pfexec', onCommand: ({ argv }) => answered.push(argv.join(' ')) });
      onTestFinished(() => host.runner.close().then(() => sshd.stop()));

      const giveUp = new AbortController();
      const reading = loadZones(host, { signal: giveUp.signal });
      await eventually(() => answered.some((call) => call.startsWith('zlogin well'))).toBe(true);
      await eventually(() => answered.some((call) => call.startsWith('zlogin broken date'))).toBe(true);
      expect(answered.filter((call) => call.startsWith('zlogin hung'))).toEqual([]);
      giveUp.abort();
      const { zones } = requireLoaded(await reading);
      expect(zones.map(healthOf)).toEqual(['ok', ...Array(9).fill('unknown'), 'trouble']);
      // It was the caller that ended the wait, and not the deadline.
      expect(zones[1].services).toMatchObject({ message: expect.stringContaining('was interrupted') });
      expect(global.calls().filter((call) => /^pfexec .*zlogin well/.test(call))).toHaveLength(1);
    },
  );
});
