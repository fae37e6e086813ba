import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { unitToSpec } from '../../../src/manifest/convert/systemd/from-unit.js';
import { generateManifest } from '../../../src/manifest/generate/generate.js';
import { packagePath } from '../../../src/text/package-path.js';

const SHOP = readFileSync(packagePath('test', 'fixtures', 'smfgen', 'shop.service'), 'utf8');
const convert = (lines: string, path = 'a.service') => unitToSpec(`[Service]\n${lines}`, path);

it('carries a unit over, and lists each directive that it cannot', async () => {
  const { spec, notes } = unitToSpec(SHOP, '/etc/systemd/system/shop.service');
  expect(spec).toMatchObject({
    name: 'site/shop',
    common_name: 'Shop shop at 100%',
    manpages: ['shop(8)'],
    enabled: true,
    model: 'child',
    stop: { exec: ':kill -INT', timeout: 90 },
    refresh: ':kill -HUP',
    user: 'shop',
    privileges: ['basic', 'net_privaddr'],
    working_directory: '/srv/shop',
    environment: { LANG: 'C', GREETING: 'hello world' },
  });
  expect(Object.values(spec.dependencies)).toEqual([
    'svc:/milestone/multi-user:default',
    { fmri: 'svc:/milestone/network', grouping: 'optional_all' },
    { fmri: 'svc:/site/postgresql', restart_on: 'restart' },
    { fmri: '/etc/shop/disabled', grouping: 'exclude_all' },
  ]);
  expect(notes.map(({ line, directive }) => `${line} ${directive}`).join(', ')).toBe(
    '5 After, 5 After, 6 Requires, 7 Before, 11 Type, 16 EnvironmentFile, 17 AmbientCapabilities, 22 ExecReload, ' +
      '25 Restart, 26 PrivateTmp, 27 LimitNOFILE',
  );
  expect((await generateManifest(spec)).diagnostics).toEqual([]);
  expect(unitToSpec(SHOP.replaceAll('\n', '\r\n'), 'shop.service')).toEqual({ spec, notes });
});

it.each(['Wants', 'Requires', 'PartOf'])('makes no cycle of %s and Before on one unit', async (relation) => {
  const { spec, notes } = convert(`ExecStart=/a\n[Unit]\n${relation}=db.service\nBefore=db.service`);
  expect(spec.dependencies).toBeUndefined();
  expect(spec.dependents).toEqual({ 'a_site-db': 'svc:/site/db' });
  expect(notes).toContainEqual({ line: 4, directive: relation, message: expect.stringContaining('cycle') });
  expect((await generateManifest(spec)).diagnostics).toEqual([]);
});

describe('a command gets the arguments that systemd would pass', () => {
  it.each([
    ['ExecStart=printf [%%s] a>b "c d" \'e"f\' * ; ', '[a>b][c d][e"f][*]'],
    ['ExecStart=printf [%%s] $TWO ${TWO} x$TWO $$TWO `id` ""', '[1][2][1 2][x$TWO][$TWO][`id`][]'],
    ['ExecStart=:printf [%%s] $TWO a\\sb \\; \\x41 a\\.b', '[$TWO][a b][;][A][a\\.b]'],
    ['ExecStart=@printf name [%%s] a', '[a]'],
    ['ExecStart=/bin/false\nExecStart=\nExecStart=printf a', 'a'],
    ['UMask=027\nExecStartPre=-false\nExecStartPre=printf "it\'s "\nExecStart=sh -c umask', "it's 0027"],
    ['Type=oneshot\nExecStart=printf a ; printf b\nExecStartPost=printf c', 'abc'],
    ['ExecStartPre=false\nExecStart=printf a', ''],
  ])('%j', async (lines, output) => {
    const { start } = convert(lines).spec;
    const command = (start.exec ?? start).replaceAll('%%', '%');
    const { stdout } = await execa('/bin/sh', ['-c', `exec ${command}`], { env: { TWO: '1 2' }, reject: false });
    expect(stdout).toBe(output);
  });
});

it.each([
  ['Type=forking\nExecStart=/a\nTimeoutSec=infinity', { model: 'contract', start: { timeout: 0 }, enabled: false }],
  ['Type=oneshot\nExecStop=/b', { model: 'transient', start: { exec: ':true' }, stop: '/b' }],
  ['ExecStart=/a\nGroup=g', { user: 'root', group: 'g' }],
  ['ExecStart=/a %i 5%', { start: '/a %i 5%%' }],
])('%j', (lines, expected) => {
  expect(convert(lines, '9 my.app@.service').spec).toMatchObject({ name: 'site/unit-9-my-app', ...expected });
});

it.each([
  ['ExecStop=/b $MAINPID', /does not set \$MAINPID/],
  ['ExecStartPost=/b', /no SMF meaning/],
  ['ExecStartPre=+/b', /runs as the service's user/],
  ['[Unit]\nPartOf=a.service', /the name of this service/],
  ['User=%u', /%u has no SMF meaning/],
  ['Environment=SMF_A=1', /left out/],
  ['TimeoutStartSec=soon', /not a time span/],
])('notes %s', (line, message) => {
  expect(convert(`ExecStart=/a\n${line}`).notes).toMatchObject([
    { line: 2 + line.split('\n').length, message: expect.stringMatching(message) },
  ]);
});

it.each([
  ['User=a', /^a\.service: this unit has no ExecStart=/],
  ['ExecStart=/a\nExecStart=/b', /^a\.service:3: only Type=oneshot/],
  ['ExecStart=/a "b', /^a\.service:2: .*never closed/],
  ['ExecStart /a', /^a\.service:2: expected Name=value/],
])('refuses %j', (lines, message) => {
  expect(() => convert(lines)).toThrow(message);
});
