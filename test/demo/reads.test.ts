import { describe, expect, it } from 'vitest';
import { Simulation } from '../../src/demo/simulation.js';
import { packagePath } from '../../src/files/package-path.js';
import { DEMO_HOSTS } from '../../src/host/origin.js';
import { requireLoaded } from '../../src/host/source.js';
import { openHost } from '../../src/open-host.js';
import { readRecording } from '../../src/recording/read-recording.js';
import * as commands from '../../src/services/commands.js';
import { serviceFmriOf } from '../../src/services/fmri.js';
import { loadServices } from '../../src/services/queries.js';
import { ILLUMOS, run, SOLARIS } from './session.js';

// commander exits if a line below is wrongly written.
const UNANSWERED = /recording|cannot understand|internal error|process\.exit/i;
const SERVICE_READS = ['why', 'show', 'log', 'log --lines 500', 'get', 'env', 'export'];
const HOST_READS = [
  'check',
  'check --format prometheus',
  'service list',
  'service why',
  `service diff ${packagePath('manifests', 'postgres.yaml')}`,
  'fault list',
  'fault history',
  'fault modules',
  'fault errors --since 30m',
  'fault errors --since 7d',
  'pool list',
  'pool status -v',
  'pool iostat 1 1',
  'disk list',
  'disk iostat 1 1',
  'zone list',
  'dhcp status',
  'dhcp networks',
  'dhcp addresses',
  'dhcp audit',
];

async function expectAnswered(line: string) {
  const { all } = await run(line);
  expect(all, line).not.toMatch(UNANSWERED);
  return all;
}

async function firstColumn(line: string): Promise<string[]> {
  return (await run(`${line} -H`)).stdout.match(/^\S+/gm) ?? [];
}

describe.each([SOLARIS, ILLUMOS, `${ILLUMOS} --zone shop`])('%s', (host) => {
  it('answers the reads of the whole host', async () => {
    for (const read of HOST_READS) await expectAnswered(`${host} ${read}`);
  });

  it('answers the reads of a service that is online, and of one that is disabled', async () => {
    for (const name of ['cron', 'ipfilter']) {
      for (const read of SERVICE_READS) await expectAnswered(`${host} service ${read} ${name}`);
    }
  });
});

it.each([SOLARIS, ILLUMOS])('%s answers for every pool, disk and network', async (host) => {
  const reads = { 'pool list': 'pool status -v', 'disk list': 'disk show', 'dhcp networks': 'dhcp addresses' };
  for (const [list, read] of Object.entries(reads)) {
    const names = await firstColumn(`${host} ${list}`);
    expect(names.length, list).toBeGreaterThan(1);
    for (const name of names) await expectAnswered(`${host} ${read} ${name}`);
  }
});

it.each([
  '--demo fault show 7c1e4b52',
  '--demo fault show f3a86d10',
  '--demo service why rlogin',
  '--demo service show S47pppd',
  '--demo dhcp export --format isc',
  `${ILLUMOS} service why --all-zones`,
])('answers %s', (line) => expectAnswered(line));

it.each([
  ['solaris', undefined],
  ...[undefined, 'www1', 'www2', 'shop', 'pg1', 'pg2', 'ns1', 'mail', 'build'].map((zone) => ['illumos', zone]),
])('answers each command about every service of %s, zone %s', async (demoHost, zone) => {
  const host = await openHost({ kind: 'demo', demoHost }, { zone });
  const instances = requireLoaded(await loadServices(host)).services.filter(({ fmri }) => fmri.startsWith('svc:'));
  expect(instances.length).toBeGreaterThan(10);
  const reads = instances.flatMap(({ fmri, logFile }) => [
    commands.detailsCommand(fmri),
    commands.propertiesCommand(fmri),
    commands.snapshotCommand(fmri, 'last-import'),
    commands.exportCommand(fmri, { withProtected: true }),
    ...(logFile ? [commands.logTailCommand(logFile)] : []),
    ...[fmri, serviceFmriOf(fmri)].flatMap((one) => [
      commands.groupsCommand(one),
      commands.ownPropertiesCommand(one),
      ...(demoHost === 'solaris' ? [commands.layersCommand(one)] : []),
    ]),
  ]);
  const results = await Promise.all(reads.map((command) => host.runner.run(command)));
  expect(results.filter(({ exitCode }) => exitCode !== 0)).toEqual([]);
});

it.each(DEMO_HOSTS)('has a valid recording of %s, which says what the simulation would', (demoHost) => {
  const simulation = new Simulation(demoHost);
  const recording = readRecording(packagePath(demoHost === 'illumos' ? 'demo/illumos' : 'demo'));
  const reads = recording.commands.filter(({ after, change }) => !after && !change);
  expect(reads.length).toBeGreaterThan(100);
  for (const { argv, stdout = '' } of reads) expect(simulation.run({ argv }).stdout, argv.join(' ')).toBe(stdout);
});
