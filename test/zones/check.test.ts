import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { sinceBaseline } from '../../src/health/baseline.js';
import { parseConfig } from '../../src/health/read-config.js';
import { formatPrometheus } from '../../src/health/report/prometheus.js';
import { formatOverview } from '../../src/health/report/text.js';
import { loadSnapshot } from '../../src/health/snapshot.js';
import { SOURCES } from '../../src/health/sources.js';
import { reportOnHost, verdictOf } from '../../src/health/verdict.js';
import { redactRecording } from '../../src/recording/redact.js';
import { DEFAULT_CONFIG } from '../../src/sources/check-config.js';
import { openZone } from '../../src/zones/open-zone.js';
import { ROUND_PAUSE_MS, ZoneWatch } from '../../src/zones/watch.js';
import { FACTS } from '../support/replay.js';
import { OUTAGE } from '../support/services.js';
import { hostOf, recordingWithZones } from './hosts.js';

const ZONEADM = ['zoneadm', 'list', '-cp'];
const REFUSED = {
  ending: 'not-started',
  stderr: 'zlogin: You lack sufficient privilege to run this command (all privs required)\n',
} as const;

async function check(recording, config = DEFAULT_CONFIG) {
  const host = hostOf(recording);
  const report = reportOnHost(host, await loadSnapshot(host, { config }), config);
  const problems = report.findings.filter(({ severity }) => severity !== 'note');
  const entered = host.calls.filter((call) => call.startsWith('zlogin'));
  return { report, problems, ids: problems.map(({ id }) => id), entered, text: formatOverview(report), host };
}

describe('check', () => {
  it('gives a healthy zone one command, and none to a zone that is halted or has no SMF', async () => {
    const others = { a: { brand: 'lx' }, b: { brand: 'bhyve' }, c: { brand: 'kvm' }, d: { state: 'installed' } };
    const { ids, entered, text } = await check(recordingWithZones({ web: {}, odd: { brand: 'new' }, ...others }));
    expect(ids).toEqual([]);
    expect(entered).toEqual(['web', 'odd'].map((zone) => `zlogin ${zone} svcs -aH -o state,nstate,fmri`));
    expect(text).toContain('6 zones (2 read, 3 not applicable, 1 halted)');
  });

  it('keeps the same trouble in two zones apart, and names the zone in each', async () => {
    const { problems } = await check(recordingWithZones({ a: { services: OUTAGE }, b: { services: OUTAGE }, c: {} }));
    expect(problems).toMatchObject(
      ['a', 'b'].map((zone) => ({
        id: `service:${zone}:svc:/site/db:default:maintenance`,
        title: `svc:/site/db:default in zone ${zone} is in maintenance, holding up 2 services`,
        nextStep: expect.stringContaining(`solops --host gz --zone ${zone} service clear svc:/site/db:default`),
        targets: { zone, service: 'svc:/site/db:default' },
      })),
    );
  });

  it('gives a finding the same id under --zone', async () => {
    const { host, ids } = await check(
      recordingWithZones({ a: { services: OUTAGE } }, [
        { argv: ['zlogin', 'a', 'uname', '-a'], stdout: 'SunOS a 5.10 Generic_Virtual i86pc' },
        { argv: ['zlogin', 'a', 'cat', '/etc/release'], exitCode: 2 },
      ]),
    );
    const zone = await openZone(host, 'a');
    const { findings } = reportOnHost(zone, await loadSnapshot(zone), DEFAULT_CONFIG);
    expect(zone.facts).toMatchObject({ platform: 'solaris10', zone: 'a' });
    expect(findings[0].id).toBe(ids[0]);
    expect(findings.filter(({ title }) => !/in zone a\b/i.test(title))).toEqual([]);
  });

  it.each([
    ['hangs', { ending: 'timed-out' }],
    ['halts meanwhile', { ending: 'interrupted', stdout: 'online - svc:/a:b\n' }],
    ['has its repository down', { exitCode: 1, stderr: 'svcs: Could not bind to repository server' }],
    ['lists nothing', { stdout: '' }],
    ['prints what is not understood', { stdout: 'online - svc:/a:b\nmaintenance - svc:/c\u001b[2J\n%%\n' }],
  ])('does not call a zone healthy that %s', async (_, answer) => {
    const { problems } = await check(recordingWithZones({ bad: { answer }, good: {} }));
    expect(problems).toContainEqual(expect.objectContaining({ severity: 'unknown', targets: { zone: 'bad' } }));
    expect(problems.filter(({ targets }) => targets.zone !== 'bad')).toEqual([]);
  });

  it('caps what a zone can put in a report', async () => {
    const names = Array.from({ length: 300 }, (_, index) => `svc:/${'x'.repeat(index === 0 ? 50_000 : 1)}:n${index}`);
    const services = names.map((fmri) => ({ fmri, state: 'maintenance' }));
    const { problems, text } = await check(recordingWithZones({ loud: { services } }));
    expect(problems).toHaveLength(101);
    expect(text.length).toBeLessThan(60_000);
  });

  it('says once that zlogin is not allowed, and how to elevate', async () => {
    const { problems } = await check(recordingWithZones({ a: { answer: REFUSED }, b: { answer: REFUSED } }));
    expect(problems).toMatchObject([
      {
        severity: 'unknown',
        nextStep: expect.stringMatching(/--elevate pfexec .*Zone Management/),
        symptoms: [{ id: 'zone:a:unknown' }, { id: 'zone:b:unknown' }],
      },
    ]);
  });

  it.each(['ready', 'mounted', 'shutting_down', 'down'])(
    'warns of a zone that is %s, and does not enter it',
    async (state) => {
      const { problems, entered } = await check(recordingWithZones({ a: { state } }));
      expect(problems).toMatchObject([{ id: 'zone:a:stuck', severity: 'warning' }]);
      expect(entered).toEqual([]);
    },
  );

  it("takes no minimal zone's idle inetd services for trouble", async () => {
    const idle = (fmri: string) => recordingWithZones({ a: { services: [{ fmri, state: 'uninitialized' }] } });
    expect(await check(idle('svc:/network/rpc/gss:default'))).toMatchObject({ ids: [], entered: [expect.anything()] });
    expect((await check(idle('svc:/site/app:default'))).ids).toHaveLength(1);
  });

  it.each([
    ['no zoneadm', { ending: 'not-found' }, 'ok'],
    ['a zoneadm that fails', { exitCode: 1 }, 'unknown'],
    [
      'a zone that zoneadm left out',
      { stdout: '0:global:running:/::ipkg:shared\n', stderr: 'zoneadm: web: no' },
      'unknown',
    ],
  ])('with %s', async (_, answer, verdict) => {
    const { problems } = await check(recordingWithZones({}, [{ argv: ZONEADM, ...answer }]));
    expect(verdictOf(problems)).toBe(verdict);
  });

  it('looks for no zones inside one, and reaches none from there', async () => {
    const recording = { ...recordingWithZones({ db: { services: OUTAGE } }), host: { ...FACTS, zone: 'web' } };
    const { ids, host } = await check(recording, parseConfig('requiredZones: [db]'));
    expect([ids, host.calls.filter((call) => call.startsWith('z'))]).toEqual([[], []]);
    await expect(openZone(host, 'db')).rejects.toThrow('only the global zone can reach another');
    expect((await openZone(host, 'web')).runner).toBe(host.runner);
  });

  it('says that zones were not checked under --no-zones, and in an older recording', async () => {
    const recording = recordingWithZones({ db: { services: OUTAGE } });
    const skipped = await check(recording, { ...DEFAULT_CONFIG, skipsZones: true });
    for (const { text, host } of [skipped, await check({ ...recording, sources: ['services'] })]) {
      expect(text).toMatch(/^OK: .* but zones\b.* were not checked/);
      expect(text).not.toContain('no zones');
      expect(host.calls.filter((call) => call.startsWith('z'))).toEqual([]);
    }
  });
});

describe('the configuration', () => {
  it('leaves zones out, and admits it', async () => {
    const recording = recordingWithZones({ test1: { services: OUTAGE }, test2: { state: 'down' } });
    const { ids, entered, text } = await check(recording, parseConfig('ignoredZones: ["test*"]'));
    expect([ids, entered]).toEqual([[], []]);
    expect(text).toMatch(/^OK: .*ignored zones \(2\)/);
  });

  it('requires zones to run, even where there is no zoneadm', async () => {
    const config = parseConfig('requiredZones: [up, halted, gone]');
    const { problems } = await check(recordingWithZones({ up: {}, halted: { state: 'installed' } }), config);
    expect(problems).toMatchObject([
      { id: 'zone:halted:required', severity: 'critical', nextStep: expect.stringContaining('zoneadm -z halted boot') },
      { id: 'zone:gone:required', severity: 'critical' },
    ]);
    expect((await check(recordingWithZones({}, [{ argv: ZONEADM, ending: 'not-found' }]), config)).ids).toHaveLength(3);
  });

  it('refuses a name that no zone can have', () => {
    expect(() => parseConfig('requiredZones: ["web*"]')).toThrow("must be a zone's name");
  });
});

it('finds what has stopped since a baseline', async () => {
  const app = (state: string) => ({ services: [{ fmri: 'svc:/site/app:default', state }] });
  const before = recordingWithZones({
    a: {},
    b: {},
    c: app('online'),
    d: { services: OUTAGE },
    e: { state: 'installed' },
  });
  const now = recordingWithZones({ a: { state: 'installed' }, c: app('disabled'), d: { services: OUTAGE } });
  const { findings } = sinceBaseline((await check(now)).report, await loadSnapshot(hostOf(before)), DEFAULT_CONFIG);
  expect(findings.map(({ id }) => id)).toEqual(['gone:zone:a', 'gone:zone:b', 'gone:service:c:svc:/site/app:default']);
  expect(findings[2].nextStep).toContain('--zone c service enable');
});

it("labels new series with the zone, and leaves the global zone's as they were", async () => {
  const metrics = async (zones) => formatPrometheus([(await check(recordingWithZones(zones))).report]);
  const withZones = await metrics({ db: { services: OUTAGE }, hung: { answer: { ending: 'timed-out' } } });
  const services = (text: string) => text.match(/^solops_service.*/gm);
  expect(services(withZones)).toEqual(services(await metrics({})));
  expect(withZones).toContain('solops_zone_services{host="testhost",zone="db",state="maintenance"} 1');
  expect(withZones).toContain('solops_zone_services_up{host="testhost",zone="hung"} 0');
  expect(withZones).not.toContain('solops_zone_services{host="testhost",zone="hung"');
});

it('redacts the names of zones, whatever they are, and keeps the findings', async () => {
  const payroll = [{ fmri: 'svc:/site/payroll-sync:default', state: 'maintenance' }];
  const zones = { payroll: { services: payroll }, online: { services: OUTAGE }, 7: {}, lx: { brand: 'lx' }, zone1: {} };
  const uname = { argv: ['zlogin', 'online', 'uname', '-a'], stdout: 'SunOS ledgerbox 5.11 x i86pc\n' };
  const recording = recordingWithZones({ ...zones, 'hr.acme': { state: 'down' } }, [uname]);
  const redacted = await redactRecording(recording, SOURCES);
  expect(JSON.stringify(redacted)).not.toMatch(/payroll|acme|ledgerbox|:online:|"online"/);
  const [before, after] = [await check(recording), await check(redacted)];
  expect(after.problems.map(({ severity }) => severity)).toEqual(['critical', 'critical', 'warning']);
  expect(after.text.match(/6 zones \(.*?\)/)?.[0]).toBe(before.text.match(/6 zones \(.*?\)/)[0]);
});

it('watches 100 zones at 8 commands a round, and comes to each in turn', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const host = hostOf(recordingWithZones(Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`z${n}`, {}]))));
  const watch = new ZoneWatch(host);
  const round = async () => {
    host.calls.length = 0;
    await watch.read();
    vi.advanceTimersByTime(ROUND_PAUSE_MS);
    return host.calls.filter((call) => call.startsWith('zlogin'));
  };
  expect(await round()).toHaveLength(100);
  const later: string[][] = [];
  for (let count = 0; count < 15; count += 1) later.push(await round());
  expect(Math.max(...later.map((calls) => calls.length))).toBe(8);
  expect(new Set(later.flat()).size).toBe(100);
});
