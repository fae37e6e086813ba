import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../src/files/package-path.js';
import { applyPlan } from '../../src/host/apply-plan.js';
import { changeStep, type Plan } from '../../src/host/plan.js';
import { openHost } from '../../src/open-host.js';
import { scratchFolder } from '../support/scratch.js';
import { ILLUMOS, keepChanges, run, SOLARIS } from './session.js';

const FAILED = 'c0t5000C500A1B2C3D4d0';
const SPARE = 'c0t5000C500A1B2D920d0';
const SHOP = `${ILLUMOS} --zone shop`;
const SPEC = 'name: site/till\nstart: /opt/till/bin/server\nuser: till\nproperties:\n  config/port: 8080\n';
const specs = scratchFolder({ 'first.yaml': SPEC, 'second.yaml': SPEC.replace('8080', '8081') });

/** A line alone is a change, which must end as done. One with a pattern is a read, which must print that. */
type Story = [title: string, host: string, ...steps: (string | [line: string, shows: RegExp])[]];

const serviceSteps = (name: string): Story[2][] => [
  `service restart ${name}`,
  `service restart ${name}`,
  `service refresh ${name}`,
  `service disable ${name}`,
  [`service list ${name}`, /disabled/],
  `service enable ${name}`,
  `service set ${name} config/size=3 --type count --restart`,
  [`service get ${name} config/size`, /3/],
  `service unset ${name} config/size`,
  `service env ${name} TZ=UTC --restart`,
  [`service env ${name}`, /TZ=UTC/],
];

const importSteps: Story[2][] = [
  `import ${specs}/first.yaml --enable`,
  ['service show till', /online/],
  [`service diff ${specs}/second.yaml`, /8080[\s\S]*8081/],
  `import ${specs}/second.yaml`,
  ['service get till config/port', /8081/],
  'service delete till',
  ['service show till', /no service/i],
];

const STORIES: Story[] = [
  ['a service', SOLARIS, ...serviceSteps('redis')],
  ['a service', ILLUMOS, ...serviceSteps('chrony')],
  ['a service', SHOP, 'service clear catalogue', ...serviceSteps('nginx')],
  ['several services', SOLARIS, 'service restart redis metrics log-shipper', 'service disable redis metrics'],
  ['an import', SOLARIS, ...importSteps],
  ['an import', ILLUMOS, ...importSteps],
  ['an import', SHOP, ...importSteps],
  [
    'a spare',
    SOLARIS,
    `pool replace tank ${FAILED} ${SPARE}`,
    ['pool status tank', /58/],
    ['pool status tank', /resilvered/],
    `pool detach tank ${FAILED}`,
    'fault replaced 7c1e4b52',
    ['pool status tank', /tank.*ONLINE/],
  ],
  [
    'a new disk',
    SOLARIS,
    'pool replace rpool c1t1d0 c4t0d0',
    ['pool status rpool', /replacing-1/],
    ['pool status rpool', /^(?![\s\S]*c1t1d0)[\s\S]*c4t0d0/],
    'pool attach rpool c1t0d0 c1t1d0',
    'pool detach rpool c1t1d0',
  ],
  [
    'upkeep of a pool',
    ILLUMOS,
    'pool scrub zones',
    ['pool status zones', /scrub.*to go/],
    'pool scrub zones --stop',
    'pool offline zones c2t1d0',
    ['pool list', /zones.*DEGRADED/],
    'pool online zones c2t1d0',
    ['pool list', /zones.*ONLINE/],
  ],
  [
    'upkeep of a pool',
    SOLARIS,
    'pool scrub rpool',
    'pool offline tank c2t0d0',
    'pool online tank c2t0d0',
    'pool clear tank',
  ],
  ['faults', SOLARIS, 'fault acquit 7c1e4b52', 'fault repaired f3a86d10', ['service list postgres', /online/]],
  [
    'the Sun server',
    SOLARIS,
    `dhcp reserve 10.20.8.12 0:1b:fc:92:bc:11 --macro printers --comment 'by the lift'`,
    ['dhcp explain 10.20.8.12', /604800/],
    'dhcp release 10.20.8.12',
    'dhcp add-range 10.20.8.200 10.20.8.210',
    'dhcp unusable 10.20.8.200',
    'dhcp modify 10.20.8.201 --lease 2026-05-01',
    'dhcp remove 10.20.8.202-204',
    'dhcp macro edit office LeaseTim=7200',
    ['dhcp macros', /LeaseTim=7200/],
    'dhcp macro rename SUNW.Sun-Fire-V240 SUNW.Sun-Fire-T200',
    'dhcp symbol delete Sterm',
    'dhcp add-network 10.20.32.0/24 --router 10.20.32.1',
    'dhcp remove-network 10.20.32.0',
    'service disable dhcp-server',
    ['dhcp status', /stopped|not running/],
    'dhcp restart',
    'dhcp restart',
  ],
  [
    'dhcpd',
    ILLUMOS,
    'dhcp reserve 10.30.0.12 0:1b:fc:92:bc:12 --name plotter',
    ['dhcp addresses --state reserved', /plotter/],
    'dhcp release 10.30.0.10',
    ['dhcp addresses --state reserved', /^(?![\s\S]*nas)/],
    'dhcp restart',
  ],
];

async function expectDone(line: string) {
  const { stdout, all } = await run(`${line} --yes --json`);
  const { outcome = { message: all } } = JSON.parse(stdout || '{}');
  expect(outcome.status, [line, outcome.message, outcome.details].join('\n')).toBe('done');
}

it.each(STORIES)('plays and reads back %s on %s', async (_, host, ...steps) => {
  keepChanges();
  for (const step of steps) {
    if (typeof step === 'string') await expectDone(`${host} ${step}`);
    else expect((await run(`${host} ${step[0]}`)).all, step[0]).toMatch(step[1]);
  }
  expect(existsSync(process.env.XDG_STATE_HOME ?? '')).toBe(false);
});

// In this order each file finds the services that it needs.
it.each([SOLARIS, ILLUMOS])('imports every example in manifests/ on %s', async (host) => {
  keepChanges();
  const names = readdirSync(packagePath('manifests')).filter((name) => name.endsWith('.xml'));
  expect(names).toContain('worker.xml');
  for (const name of names.sort()) await expectDone(`${host} import ${packagePath('manifests', name)}`);
});

describe('a change that the demo does not play', () => {
  it.each([`${SOLARIS} fault rotate errlog`, `${SHOP} fault rotate errlog`, `${SOLARIS} dhcp convert-store SUNWfiles`])(
    'shows its plan and says so, with no question: %s',
    async (line) => {
      const { stdout, all, exitCode } = await run(line);
      expect(stdout).toBe('The demo does not play this change, so nothing was changed.\n');
      expect(all).toContain('Commands:');
      expect(all).not.toMatch(/\bdone\b/i);
      expect(exitCode).toBe(0);
      const { outcome } = JSON.parse((await run(`${line} --json`)).stdout);
      expect(outcome.status).toBe('not-played');
    },
  );

  it('runs none of its steps, even those that it could', async () => {
    const host = await openHost({ kind: 'demo' });
    const steps = [changeStep(['svcadm', 'disable', 'redis']), changeStep(['fmadm', 'rotate', 'errlog'])];
    const plan: Plan = {
      title: 'Both',
      steps,
      consequences: [],
      readBack: async () => ({ state: 'done', message: '' }),
    };
    expect(await applyPlan(host, plan)).toMatchObject({ status: 'not-played' });
    expect((await host.runner.run({ argv: ['svcs', '-H', 'redis'] })).stdout).toMatch(/^online/);
  });

  it('is still a failure in a recording', async () => {
    const { all, exitCode } = await run(`--replay ${packagePath('demo')} fault rotate errlog --yes`);
    expect(all).toContain('is not in the recording');
    expect(exitCode).toBe(1);
  });
});

describe('between commands', () => {
  it('forgets a change unless a file is named', async () => {
    await expectDone('--demo service clear postgres');
    expect((await run('--demo service list postgres')).stdout).toContain('maintenance');
  });

  it('keeps both hosts in one file', async () => {
    keepChanges();
    await expectDone('--demo service clear postgres');
    await expectDone(`${SHOP} service clear catalogue`);
    expect((await run('--demo service list postgres')).stdout).toContain('online');
  });

  it.each([
    ['notes\n', "this is not the demo's state"],
    ['null', "this is not the demo's state"],
    ['{"solopsDemo":"0","machines":{"solaris":{}}}', 'has been edited'],
  ])('refuses a file that holds %j, and leaves it alone', async (content, reason) => {
    const file = keepChanges(join(scratchFolder({ file: content }), 'file'));
    expect(await run('--demo service clear postgres --yes')).toMatchObject({
      exitCode: 1,
      all: expect.stringContaining(reason),
    });
    expect(readFileSync(file, 'utf8')).toBe(content);
  });

  it('says at once that a file cannot be written', async () => {
    const file = keepChanges(join(scratchFolder(), 'missing', 'file'));
    expect((await run('--demo service list')).all).toContain(`${file}: cannot write it`);
  });
});

it('has a recording in which the outage can be cleared', () =>
  expectDone(`--replay ${packagePath('demo')} service clear postgres`));
