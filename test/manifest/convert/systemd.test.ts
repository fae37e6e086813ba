import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../../src/files/package-path.js';
import { filesOfUnit, unitFileFor } from '../../../src/manifest/convert/systemd/files.js';
import { unitToSpec } from '../../../src/manifest/convert/systemd/from-unit.js';
import { generateManifest } from '../../../src/manifest/generate/generate.js';
import { scratchFolder } from '../../support/scratch.js';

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
  expect(notes.map(({ rank, line, directive }) => `${rank} ${line} ${directive}`)).toEqual([
    ...['blocks 6 Requires', 'blocks 16 EnvironmentFile', 'blocks 17 AmbientCapabilities'],
    ...['changes 7 Before', 'changes 11 Type', 'changes 19 ExecStart', 'changes 22 ExecReload'],
    ...['changes 25 Restart', 'changes 27 LimitNOFILE', 'omitted 5 After', 'omitted 26 PrivateTmp'],
  ]);
  expect((await generateManifest(spec)).diagnostics).toEqual([]);
  expect(unitToSpec(SHOP.replaceAll('\n', '\r\n'), 'shop.service')).toEqual({ spec, notes });
});

it.each(['Wants', 'Requires', 'PartOf'])('makes no cycle of %s and Before on one unit', async (relation) => {
  const { spec, notes } = convert(`ExecStart=/a\n[Unit]\n${relation}=db.service\nBefore=db.service`);
  expect(spec.dependencies).toBeUndefined();
  expect(spec.dependents).toEqual({ 'a_site-db': 'svc:/site/db' });
  expect(notes).toContainEqual({
    rank: 'changes',
    line: 4,
    directive: relation,
    message: expect.stringContaining('cycle'),
  });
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
  ['ExecStart=/a\nRemainAfterExit=yes', { model: 'transient' }],
  ['ExecStart=/a\nGroup=g', { user: 'root', group: 'g' }],
  ['ExecStart=/a %i 5%', { start: '/a %i 5%%' }],
])('%j', (lines, expected) => {
  expect(convert(lines, '9 my.app@.service').spec).toMatchObject({ name: 'site/unit-9-my-app', ...expected });
});

it.each([
  ['ExecStop=/b $MAINPID', /does not set \$MAINPID/],
  ['ExecStartPost=/b', /no SMF meaning/],
  ['User=a\nExecStartPre=+/b', /runs as the service's user/],
  ['[Unit]\nPartOf=a.service', /the name of this service/],
  ['User=%u', /%u has no SMF meaning/],
  ['Environment=SMF_A=1', /left out/],
  ['ExecStop=/b', /does not signal what is left/],
  ['DynamicUser=yes', /will run as root/],
  ['RestartSec=10', /again whenever it ends, for ever/],
  ['[Unit]\nRequires=a.socket', /passes no socket/],
  ['Environment=PID=/var/run/a/pid', /nothing here makes/, 2],
  ['TimeoutStartSec=soon', /not a time span/],
])('notes %s', (line, message, at = undefined) => {
  expect(convert(`ExecStart=/a\n${line}`).notes).toMatchObject([
    { line: at ?? 2 + line.split('\n').length, message: expect.stringMatching(message) },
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

describe('a template unit', () => {
  const TEMPLATE = 'User=u-%i\nExecStart=/a %i %I\n[Unit]\nAfter=db@%i.service\n[Install]\nWantedBy=multi-user.target';

  it('has no instance', async () => {
    const { spec, notes } = convert(TEMPLATE, 'a@.service');
    expect((await generateManifest(spec)).xml).not.toContain('instance');
    expect(spec.dependencies['needs-site-db'].fmri).toBe('svc:/site/db');
    expect(notes.filter(({ rank }) => rank === 'blocks').map(({ directive }) => directive)).toEqual([
      'User',
      'ExecStart',
    ]);
  });

  it('has the one that its name gives', () => {
    const { spec } = convert(TEMPLATE, 'a@b-c.service');
    expect(spec).toMatchObject({
      name: 'site/a',
      user: 'u-b-c',
      start: '/a b-c b/c',
      enabled: true,
      instances: { 'b-c': {} },
    });
  });
});

it.each([
  ['ExecStop=-/sbin/start-stop-daemon --stop --pidfile /run/a.pid', ':kill'],
  ['ExecStop=/usr/bin/killall a\nKillSignal=SIGINT', ':kill -INT'],
  ['ExecStop=/bin/sh -c "sleep 1; systemctl stop b"', ':kill'],
  ['Type=oneshot\nExecStop=/sbin/ip link del a', ':true'],
  ['ExecStop=/bin/systemctl stop b\nExecStop=/opt/a/systemd-helper service ip', '/opt/a/systemd-helper service ip'],
])('runs no Linux program to stop, for %j', (lines, stop) => {
  const { spec, notes } = convert(`ExecStart=/a\n${lines}`);
  expect(spec.stop).toBe(stop);
  expect(notes).toContainEqual(
    expect.objectContaining({ directive: 'ExecStop', message: expect.stringContaining('Linux') }),
  );
});

it('moves /run, and nothing that only looks like it', () => {
  const { spec } = convert(
    'ExecStart=/opt/run /run -P/run/a --pid=/run/b unix:///run/c /runner /var/run/d http://h/run\n' +
      'Environment=A=/run/a\nWorkingDirectory=-/run\n[Unit]\nConditionPathExists=!/run/e',
  );
  expect(spec).toMatchObject({
    start: '/opt/run /var/run -P/var/run/a --pid=/var/run/b unix:///var/run/c /runner /var/run/d http://h/run',
    environment: { A: '/var/run/a' },
    working_directory: '/var/run',
    dependencies: { 'file-1': { fmri: '/var/run/e' } },
  });
});

describe('RuntimeDirectory', () => {
  it('is made at each start, with its mode', async () => {
    const folder = scratchFolder();
    const { start, environment } = convert(
      'RuntimeDirectory=a "b c/d"\nRuntimeDirectoryMode=0710\nExecStart=stat -c %%a /run/a',
    ).spec;
    expect(environment).toEqual({ RUNTIME_DIRECTORY: '/var/run/a:/var/run/b c/d' });
    const command = start.replaceAll('%%', '%').replaceAll('/var/run', folder).replace('/usr/bin/mkdir', 'mkdir');
    for (const _ of ['first', 'again']) expect((await execa('/bin/sh', ['-c', `exec ${command}`])).stdout).toBe('710');
    expect(existsSync(join(folder, 'b c/d'))).toBe(true);
  });

  it("leaves each of a user's commands with only its own privileges", async () => {
    const { spec } = convert(
      'User=u\nAmbientCapabilities=CAP_NET_BIND_SERVICE\nRuntimeDirectory=a ../etc\nExecStartPre=/b\nExecStart=/a',
    );
    const drop = '/usr/bin/ppriv -e -s I=basic,net_privaddr';
    expect(spec).toMatchObject({
      start: {
        exec: `/bin/sh -c '/usr/bin/mkdir -m 0755 -p /var/run/a && ${drop} /b && exec ${drop} /a'`,
        user: 'u',
        privileges: 'zone',
      },
      privileges: ['basic', 'net_privaddr'],
    });
    expect((await generateManifest(spec)).diagnostics).toEqual([]);
  });
});

it('gives all hardening one note, after the rest', () => {
  const { notes } = convert(
    'PrivateTmp=yes\nSystemCallFilter=a\nSystemCallFilter=b\nProtectHome=yes\nDynamicUser=yes\nExecStart=/a',
  );
  expect(notes).toMatchObject([
    { directive: 'DynamicUser' },
    { directive: 'PrivateTmp', message: expect.stringContaining('SystemCallFilter, ProtectHome') },
  ]);
});

describe('the files of a unit', () => {
  const fromFiles = (files, name: string) => {
    const path = join(scratchFolder(files), name);
    return unitToSpec(readFileSync(unitFileFor(path), 'utf8'), path, filesOfUnit(path));
  };

  it('are read from its tree, in the order of systemd', () => {
    const { spec, notes } = fromFiles(
      {
        'lib/systemd/system/a-b@.service':
          '[Service]\nEnvironmentFile=/etc/default/%i\nEnvironment=A=unit\nExecStart=/a\n\n\nTimeoutSec=1',
        'lib/systemd/system/a-b@.service.d/2.conf': '[Service]\nUser=hidden',
        'etc/systemd/system/a-b@c.service.d/2.conf': '[Service]\nExecStart=\nExecStart=/b\nTimeoutStartSec=2\nNice=1',
        'lib/systemd/system/a-.service.d/1.conf':
          '[Service]\nExecStart=\nExecStart=/early\nProject=x\nWorkingDirectory=/w',
        'lib/systemd/system/a-b@.service.d/3.conf~': 'not a drop-in',
        'etc/default/c': 'A=file',
      },
      'lib/systemd/system/a-b@c.service',
    );
    expect(spec).toMatchObject({
      start: { exec: '/b', timeout: 2 },
      working_directory: '/w',
      environment: { A: 'file' },
    });
    expect(spec.user).toBeUndefined();
    expect(notes.at(-1)).toMatchObject({
      directive: 'Nice',
      line: 5,
      file: expect.stringMatching(/c\.service\.d\/2\.conf$/),
    });
  });

  it('include an environment file beside it, as people save one', () => {
    const lines = [
      "# it's a comment",
      'A="x \\"y\\" $z"',
      "B = 'one",
      "two' ",
      'C=a "b" \\',
      'c  ',
      'D=',
      'export E=1',
      'junk',
    ];
    const { spec, notes } = fromFiles(
      {
        'a.service': '[Service]\nEnvironmentFile=/etc/default/a\nEnvironmentFile=-/absent/b\nExecStart=/a $A $F',
        a: Buffer.from(`\ufeff${lines.join('\r\n')}`, 'utf16le'),
      },
      'a.service',
    );
    expect(spec.environment).toEqual({ A: 'x "y" $z', B: 'one\ntwo', C: 'a "b" c', D: '' });
    expect(notes.map(({ message }) => message).join('\n')).toMatch(
      /copied.*export E.*junk.*absent\/b is not at hand.*sets \$F,/s,
    );
  });

  it('are named in an error', () => {
    const files = { 'a.service': '[Service]\nExecStart=/a', 'a.service.d/x.conf': '\nUser=a' };
    expect(() => fromFiles(files, 'a.service')).toThrow(/x\.conf:2: expected a section/);
  });
});
