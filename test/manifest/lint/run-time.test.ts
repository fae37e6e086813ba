import { describe, expect, it } from 'vitest';
import { generateManifest } from '../../../src/manifest/generate/generate.js';

async function warnings(keys) {
  const { xml, diagnostics } = await generateManifest({ name: 'site/app', start: '/opt/app/run', ...keys });
  expect(xml).toBeDefined();
  return diagnostics.map(({ rule, path }) => `${rule} ${path.join('.')}`);
}

describe('a start command', () => {
  it.each([
    ['daemon-child', '/etc/init.d/app start'],
    ['daemon-child', '/bin/sh /etc/rc3.d/S99app %m'],
    ['daemon-child', '/opt/app/bin/app.sh start'],
    ['daemon-child', '/opt/pg/bin/pg_ctl start -D /data'],
    ['daemon-child', '/opt/redis/server --daemonize yes'],
    ['daemon-child', '/usr/bin/env A=b /opt/mongod --fork'],
    ['daemon-child', "/bin/sh -c 'mkdir /a && exec /opt/a --daemon'"],
    ['daemon-child', "/bin/sh -c '/opt/a &'"],
    ['daemon-child', '/opt/local/sbin/nginx -c /etc/nginx.conf'],
    ['command-list', '/bin/mkdir /a && /opt/a'],
    ['command-list', '/bin/mkdir /a;/opt/a'],
    ['command-list', '/opt/a 2>&1 || /opt/b'],
    ['command-list', '/bin/mkdir /a\n/opt/a\n'],
    ['program-path', 'node /opt/app/server.js'],
    ['program-path', '/usr/bin/env A=b node server.js'],
    ['program-path', './run'],
    ['no-break-space', '/opt/a\u00a0--port 80'],
    ['no-break-space', '/opt/a --port\u200b 80'],
  ])('gets %s for %j', async (rule, start) => {
    expect(await warnings({ start })).toEqual([`${rule} start`]);
  });

  it.each([
    '/opt/local/bin/npm start',
    '/lib/svc/method/app start',
    '/opt/redis/server --daemonize no',
    '/opt/a --daemon=false --start-at 5',
    '/usr/bin/rsync --daemon --no-detach',
    "/opt/local/sbin/nginx -g 'daemon off;'",
    '/usr/sbin/apachectl -DFOREGROUND -k start',
    '/usr/bin/fail2ban-server -xf start',
    "/bin/sh -c '/bin/mkdir /a && exec /opt/a'",
    '/usr/bin/find /tmp -exec rm {} \\; -o -name "a;b"',
    '/opt/a $(cd /b; pwd) `a; b` 2>&1 | logger; /opt/b',
    '/opt/a \\\n  --port 80;\n',
    '/opt/a # first; then',
    'sleep 1000',
    '%{restarter/exec} --port 80',
  ])('gets no warning for %j', async (start) => {
    expect(await warnings({ start })).toEqual([]);
  });
});

const port = (value) => ({ properties: { 'config/port': value } });

it.each([
  [{ start: '/etc/init.d/app start', model: 'contract' }, []],
  [{ start: '/a start', model: 'contract', instances: { b: { model: 'child' } } }, ['daemon-child start']],
  [{ start: 'node a.js', environment: { PATH: '/opt/local/bin' } }, []],
  [{ start: 'bin/run', working_directory: '/opt/app' }, []],
  [{ refresh: 'appctl reload' }, ['program-path refresh']],
  [{ stop: '/opt/app/run' }, ['stop-is-start stop']],
  [{ model: 'contract', start: '/opt/a &', stop: '/opt/a' }, ['stop-is-start stop']],
  [{ start: '/opt/a %m', stop: '/opt/a %m' }, []],
  [{ environment: { PATH: '/opt/bin:$PATH' } }, ['environment-reference environment.PATH']],
  [
    { environment: ['A=${home}/a', 'B=~/b'] },
    ['environment-reference environment.0', 'environment-reference environment.1'],
  ],
  [{ environment: { HASH: '$2a$10$ABC', WORD: 'pa$SWORD', LD_LIBRARY_PATH: '$ORIGIN/../lib' } }, []],
  [{ environment: { 'A ': 'b' } }, ['padded-name environment.A ']],
  [{ user: 'web ' }, ['padded-name user']],
  [{ user: 'web\u00a0' }, ['no-break-space user']],
  [{ working_directory: ' /opt' }, ['padded-name working_directory']],
  [{ requires: ['/etc/a.conf '] }, ['padded-name requires.0']],
  [{ user: 'web', privileges: ['net_privaddr'] }, ['privileges-without-basic privileges']],
  [{ user: 'web', limit_privileges: '!basic,net_privaddr' }, ['privileges-without-basic limit_privileges']],
  [{ user: 'web', privileges: 'proc_exec,proc_fork,file_read', limit_privileges: 'zone' }, []],
  [{ ...port(1), instances: { a: port(2) } }, ['hidden-property properties.config/port']],
  [{ ...port(1), instances: { a: port(2), b: {} } }, []],
  [{ ...port(1), instances: { a: port(1) } }, []],
])('%j gets %j', async (keys, expected) => {
  expect(await warnings(keys)).toEqual(expected);
});
