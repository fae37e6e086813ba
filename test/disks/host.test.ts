import { describe, expect, it } from 'vitest';
import { loadText, mediaErrorText } from '../../src/demo/output/disks.js';
import { loadErrorReports } from '../../src/faults/reports/query.js';
import { loadDisks } from '../../src/health/disks/query.js';
import { findProblems } from '../../src/health/findings.js';
import { formatPrometheus } from '../../src/health/report/prometheus.js';
import { loadSnapshot } from '../../src/health/snapshot.js';
import { SOURCES } from '../../src/health/sources.js';
import { createHost } from '../../src/host/host.js';
import { openHost } from '../../src/open-host.js';
import { loadDiskLatency } from '../../src/pools/disks/queries.js';
import { watchDisks } from '../../src/pools/disks/watch.js';
import { captureRecording } from '../../src/recording/capture.js';
import { redactRecording } from '../../src/recording/redact.js';
import { ReplayRunner } from '../../src/recording/replay-runner.js';
import { solops } from '../support/cli.js';
import { demoDashboard, openDashboard } from '../support/dashboard.js';
import { FACTS, replayHost } from '../support/replay.js';
import { A, drivers, errorLog, loads, MIRROR } from './hosts.js';

const FAILED = 'c0t5000C500A1B2C3D4d0';
const SLOW = { serviceMs: 300 };
const answer = (command: string, stdout: string) => ({ argv: command.split(' '), stdout });
const sources = SOURCES.map(({ name }) => name);

/** Output arrives a few characters at a time. */
function inPieces(text: string) {
  const stream = async ({ argv }, onOutput) => {
    for (const piece of text.match(/.{1,7}/gs)) onOutput(piece);
    return { argv, ending: 'exited', exitCode: 0, stdout: '', stderr: '' };
  };
  return createHost({ stream, now: () => new Date() }, FACTS, { kind: 'local' });
}

describe('a check', () => {
  const unknownsWith = async (failure: object, facts = {}) => {
    const commands = ['iostat -En', 'iostat -xn 1 2', 'fmdump -eV -t 24h'].map((command) => ({
      ...answer(command, ''),
      ...failure,
    }));
    const runner = new ReplayRunner({
      host: { ...FACTS, ...facts },
      capturedAt: new Date(),
      sources,
      commands: [...commands, answer('fmadm faulty', '')],
    });
    const findings = findProblems(await loadSnapshot(createHost(runner, runner.facts, { kind: 'replay' })));
    return findings.filter(({ id, severity }) => severity === 'unknown' && /disks|latencies|ereports|bays/.test(id))
      .length;
  };

  it('is unknown only where the programs should have answered', async () => {
    const usage = { exitCode: 1, stderr: 'Usage: iostat [ options ]' };
    expect(await unknownsWith({ ending: 'not-found' })).toBe(0);
    expect(await unknownsWith(usage, { platform: 'other' })).toBe(0);
    expect(await unknownsWith(usage, { zone: 'web' })).toBe(0);
    expect(await unknownsWith(usage)).toBe(2);
    expect(await unknownsWith({ ending: 'timed-out' })).toBe(2);
  });

  it('takes more samples only when a disk stands out', async () => {
    const callsFor = async (first: object) => {
      const host = replayHost([answer('iostat -xn 1 2', loads(first)), answer('iostat -xn 1 4', loads({}, {}, {}))]);
      await loadDiskLatency(host);
      return host.calls.length;
    };
    expect([await callsFor({}), await callsFor(SLOW)]).toEqual([1, 2]);
  });

  it('gives the counters and the age of the scrub to Prometheus', async () => {
    const snapshot = await loadSnapshot(await openHost({ kind: 'demo' }));
    const metrics = formatPrometheus([{ name: 'a', snapshot, findings: [] }]);
    expect(metrics).toContain(`solops_disk_errors{host="a",disk="${FAILED}",kind="media"} 14`);
    expect(metrics).toContain('solops_pool_scrub_age_seconds{host="a",pool="rpool"} 522207');
    expect(metrics).not.toContain('c3t0d0');
  });
});

it('streams error reports and samples, wherever the pieces end', async () => {
  const { value } = await loadErrorReports(inPieces(errorLog(30, (time) => mediaErrorText(A, time))));
  expect(value).toMatchObject({ groups: [{ count: 30, finalCount: 30 }], warnings: [] });
  const samples = [];
  await watchDisks(inPieces(loads({}, SLOW)), { intervalSeconds: 1, count: 3, onSample: (one) => samples.push(one) });
  expect(samples.map(({ devices }) => [devices.length, devices[0].serviceMs])).toEqual([
    [3, 6],
    [3, 6],
    [3, 300],
  ]);
});

it('redacts serials, and a disk is still joined with its bay, reports and case', async () => {
  const redacted = await redactRecording(await captureRecording(await openHost({ kind: 'demo' }), SOURCES), SOURCES);
  expect(JSON.stringify(redacted)).not.toMatch(/DEMO4|a1b2c3d4/i);
  const { value } = await loadDisks(createHost(new ReplayRunner(redacted), redacted.host, { kind: 'replay' }));
  expect(value.disks.filter(({ cases }) => cases.length > 0)).toMatchObject([{ bay: /HDD/, reports: [{}, {}] }]);
});

it('redacts a serial that iostat has cut as the start of the whole one', async () => {
  const commands = [
    answer('iostat -En', drivers({ serial: 'WHOLESERIAL0001' })),
    answer('diskinfo -cH', `SCSI\t${A}\tACME\tSpinner\tWHOLESERIAL0001TAIL\t1.00 GiB\t----\t-\n`),
    answer('iostat -xn 1 2', loadText([[{ name: 'filer:/home/someone' }]])),
  ];
  const redacted = await redactRecording({ host: FACTS, capturedAt: new Date(), sources, commands }, SOURCES);
  const [cut, whole] = redacted.commands.map(({ stdout }) => /(?:No: |Spinner\t)(\d+)/.exec(stdout)?.[1]);
  expect([whole.slice(0, 15), whole.length]).toEqual([cut, 19]);
  expect(JSON.stringify(redacted)).not.toMatch(/WHOLE|TAIL|someone/);
});

it.each([
  ['disk list -o name,pool,state,media,zfs,reports', `${FAILED} +tank +FAULTED +14 +226 +28`],
  ['disk show DEMO4177', `Disk +${FAILED}[^]*Bay +/dev/chassis/SYS/HDD11/disk[^]*Cases +7c1e4b52`],
  ['fault errors --since 33m', `${FAILED} +ereport.fs.zfs.io +4 `],
  ['fault show 7c1e4b52', 'Reports +14 reports of io.scsi'],
])('prints %s', async (command, pattern) => {
  expect((await solops(['--demo', ...command.split(' ')])).stdout).toMatch(new RegExp(pattern));
});

describe('the dashboard', () => {
  it('has the error reports under Faults', async () => {
    const { send, sees } = await demoDashboard();
    send('3\x1b[Z');
    await sees(new RegExp(`${FAILED} +fs.zfs.io +14`));
  });

  it('marks a slow disk on the Disks tab', async () => {
    const commands = [
      answer('zpool status', MIRROR),
      answer('iostat -En', drivers()),
      answer('iostat -xn 1 4', loads(SLOW, SLOW, SLOW)),
    ];
    const runner = new ReplayRunner({ host: FACTS, capturedAt: new Date(), sources, commands });
    const { send, sees } = await openDashboard(createHost(runner, FACTS, { kind: 'replay' }));
    send('4\t');
    await sees(new RegExp(`${A} .*SLOW! .*300ms`));
  });
});
