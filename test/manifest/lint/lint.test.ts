import { describe, expect, it } from 'vitest';
import { validateManifest, validateManifests } from '../../../src/manifest/validate/validate.js';
import {
  bundle,
  dependency,
  dependent,
  group,
  METHODS,
  manifest,
  method,
  propval,
  rulesOf,
  service,
  template,
} from '../validate/manifests.js';

const running = (start: string, stop = ':kill', after = '') =>
  manifest({ methods: method('start', start) + method('stop', stop), after });
const model = (name: string) => group(propval('duration', 'astring', name), 'startd', 'framework');
const privileged = (privileges: string) =>
  manifest({ before: `<method_context><method_credential user="web" privileges="${privileges}"/></method_context>` });
const valued = (type: string, value: string) => manifest({ after: group(propval('a', type, value)) });
const restartedBy = (fmri: string) => manifest({ before: `<restarter><service_fmri value="${fmri}"/></restarter>` });
const PORT = group(propval('port', 'count', '80'));

describe('each warning, and its harmless neighbour', () => {
  it.each([
    ['no-instance', bundle(service(METHODS)), bundle(service(method('start', '/bin/run %i')))],
    ['method-token', running('/bin/date +%Y'), running('/bin/date +%%Y %m %i %s %f %r')],
    [
      'method-token',
      running('/bin/run %{config/prot}', ':kill', PORT),
      running('/bin/run %{config/port,} %{restarter/contract}', ':kill', PORT),
    ],
    [
      'method-token',
      running('/bin/run %{port}', ':kill', PORT),
      running('/bin/run %{port}', ':kill', PORT.replace('config', 'application')),
    ],
    ['method-keyword', running('/bin/run', ':kill -HANGUP'), running('/bin/run', ':kill -SIGHUP')],
    ['method-keyword', running('/bin/run', ':kil'), running('/bin/run', ':kill -9')],
    ['kill-without-colon', running('/bin/run', 'kill -9'), running('/bin/run', 'kill -9 `cat /var/run/web.pid`')],
    [
      'kill-transient',
      running('/bin/run', ':kill', model('transient')),
      running('/bin/run', ':true', model('transient')),
    ],
    [
      'background-child',
      running('/bin/run &amp;', ':kill', model('child')),
      running('/bin/run 2>&amp;1', ':kill', model('child')),
    ],
    ['shell-prefix', running('cd /opt &amp;&amp; run'), running('/bin/cdrun')],
    ['shell-prefix', running('MODE=fast run'), running('/usr/bin/env MODE=fast /bin/run')],
    ['unknown-privilege', privileged('basic,net_privadr'), privileged('basic,!PRIV_proc_info,net_privaddr')],
    ['unknown-privilege', privileged('{net_privaddr}:80/tcp'), privileged(':default')],
    [
      'dependency-type',
      manifest({ before: dependency('svc:/a', { type: 'path' }) }),
      manifest({ before: dependency('file:///a', { type: 'path' }) }),
    ],
    [
      'dependency-cycle',
      manifest({ before: dependency('svc:///site/web') }),
      manifest({ before: dependency('svc:/site/web', { grouping: 'exclude_all' }) }),
    ],
    ['restarter-fmri', restartedBy('svc:/network/inetd'), restartedBy('svc:/site/other:default')],
    ['value-wraps', valued('count', '-1'), manifest({ methods: METHODS.replace('60', '-1') })],
    ['value-cut', valued('astring', 'x'.repeat(4096)), valued('astring', 'x'.repeat(4095))],
    ['value-cut', valued('net_address', '10.0.0.0/8x'), valued('net_address', '10.0.0.0/8')],
    [
      'value-cut',
      manifest({ after: template('', 'Web &copy; us') }),
      manifest({ after: template('', 'Web &amp; us <!-- c -->') }),
    ],
    [
      'placeholder',
      running('$(PREFIX)/run $(PREFIX)'),
      running('/bin/run $(date) $HOME', ':kill', '<!-- @PREFIX@ -->'),
    ],
    [
      'profile-name',
      bundle(service('<instance name="a.b"/>'), 'profile'),
      bundle(service('<instance name="a"/>'), 'profile'),
    ],
  ])('%s (%#)', async (rule, faulty, harmless) => {
    expect(await validateManifest(faulty)).toMatchObject({ valid: true, diagnostics: [{ rule, severity: 'warning' }] });
    expect(await rulesOf(harmless)).toEqual([]);
  });
});

it('judges a method as each instance will run it', async () => {
  const instances = `<instance name="a" enabled="true">${PORT}</instance><instance name="b" enabled="true"/>`;
  const { diagnostics } = await validateManifest(
    bundle(service(method('start', '/bin/run %{config/port}') + method('stop', ':kill') + instances)),
  );
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining('svc:/site/web:b') }]);
});

it('goes by the platform', async () => {
  expect(
    await rulesOf(privileged('basic,{file_read,file_write}:/tmp/*,!dax_access'), { platform: 'solaris11' }),
  ).toEqual([]);
  expect(await rulesOf(manifest({ methods: method('start', '/bin/run') }), { platform: 'solaris10' })).toEqual([
    'missing-method',
  ]);
});

it('finds a cycle that runs through several files and a dependent, once', async () => {
  const reports = await validateManifests([
    {
      name: 'a',
      source: manifest({ name: 'site/a', before: dependency('svc:/site/b:default') + dependent('svc:/site/c') }),
    },
    { name: 'b', source: manifest({ name: 'site/b', before: dependency('site/c') }) },
    { name: 'c', source: manifest({ name: 'site/c' }) },
  ]);
  expect(reports.flatMap(({ diagnostics }) => diagnostics)).toMatchObject([
    {
      rule: 'dependency-cycle',
      message: expect.stringContaining('svc:/site/a -> svc:/site/b:default -> svc:/site/c -> svc:/site/a'),
    },
  ]);
});

it.each([
  ['svc:/site/db', 'svc:/site/db', ['dependency-cycle']],
  ['svc:/site/db:default', 'svc:/site/db', ['dependency-cycle']],
  ['svc:/site/db', 'svc:/site/db:default', ['dependency-cycle']],
  ['svc:/site/db:main', 'svc:/site/db:replica', []],
])('judges needing %s and being needed by %s, which is in no file', async (needed, needing, rules) => {
  expect(await rulesOf(manifest({ before: dependency(needed) + dependent(needing) }))).toEqual(rules);
});

it('sees no cycle where an instance needs a sibling, or two variants of a service meet', async () => {
  const siblings = `<instance name="a" enabled="true">${dependency('svc:/site/web:default')}</instance>`;
  const reports = await validateManifests([
    { source: manifest({ after: siblings }) },
    { source: manifest({ after: siblings }) },
  ]);
  expect(reports.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
});
