import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { applyPlan } from '../../src/host/apply-plan.js';
import { validateManifest } from '../../src/manifest/validate/validate.js';
import { readBundleFile } from '../../src/services/bundle-file.js';
import { prepareImport } from '../../src/services/plans/import/plan.js';
import { solops } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { seedServices, stateOf } from '../support/services.js';
import { StandInHost } from '../support/stand-in-host.js';

const APP = 'svc:/site/app:default';
const SITE_FILE = '/lib/svc/manifest/site/site-app.xml';
const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const PROLOG = `<?xml version="1.0"?>
<!DOCTYPE service_bundle SYSTEM "/usr/share/lib/xml/dtd/service_bundle.dtd.1">`;

const service = ({ name = 'site/app', enabled = true, port = 80, extra = '' } = {}) => `
  <service name="${name}" type="service" version="1">
    <create_default_instance enabled="${enabled}"/>
    <exec_method type="method" name="start" exec="/opt/app/bin/appd" timeout_seconds="60"/>
    <exec_method type="method" name="stop" exec=":kill" timeout_seconds="60"/>
    <property_group name="config" type="application"><propval name="port" type="count" value="${port}"/></property_group>
    ${extra}
  </service>`;
const bundle = (body: string, type = 'manifest') =>
  `${PROLOG}\n<service_bundle type="${type}" name="app">${body}\n</service_bundle>\n`;
const manifest = (options = {}) => bundle(service(options));
const profile = (...names: string[]) =>
  bundle(
    names
      .map(
        (name) =>
          `<service name="${name}" type="service" version="1"><instance name="default" enabled="false"/></service>`,
      )
      .join(''),
    'profile',
  );
const commandsOf = (plan) => plan.steps.map(({ command }) => command.argv.join(' '));

async function hostWith(platform, seeds = [], options = {}) {
  const standIn = new StandInHost(platform);
  seedServices(standIn, seeds, options);
  const host = await standIn.open();
  const prepare = (source: string, importOptions = {}) =>
    prepareImport(host, [{ source, path: 'my app (new).xml' }], importOptions);
  const install = async (source: string, importOptions = {}) =>
    applyPlan(host, (await prepare(source, importOptions)).plan);
  return { standIn, host, prepare, install };
}

describe.concurrent('import on illumos', { timeout: 90_000 }, () => {
  it('validates for the platform before it runs anything', async () => {
    const source = manifest().replace('type="count" value="80"', 'type="net_address" value="10.0.0.1"');
    const { standIn, prepare } = await hostWith('solaris10');
    expect((await validateManifest(source)).valid).toBe(true);
    expect(await prepare(source)).toEqual({ reports: [expect.objectContaining({ valid: false })] });
    expect(standIn.calls().filter((call) => call.startsWith('svc'))).toEqual([]);
  });

  it('shows the difference from what is installed, and keeps the old definition', async () => {
    const { host, prepare, install } = await hostWith('illumos');
    await install(manifest({ enabled: false }));
    const { plan } = await prepare(manifest({ port: 8080 }));
    expect(plan.details.split('\n').slice(2)).toEqual(['- config/port count 80', '+ config/port count 8080']);
    expect(commandsOf(plan)).toEqual([
      'svccfg validate my_app_new_.xml',
      'svccfg export -a svc:/site/app',
      'svccfg import my_app_new_.xml',
      'svccfg -s svc:/site/app -f -',
    ]);
    const outcome = await applyPlan(host, plan);
    expect(outcome).toMatchObject({ status: 'done', details: [`${APP} is disabled.`] });
    expect(readFileSync(outcome.saved[0], 'utf8')).toContain("value='80'");
  });

  it('gives svccfg one file at a time, and refuses two for one service', async () => {
    const { host } = await hostWith('illumos');
    const [a, b] = ['a', 'b'].map((name) => ({ path: `${name}.xml`, source: manifest({ name: `site/${name}` }) }));
    expect(commandsOf((await prepareImport(host, [a, b])).plan).slice(2)).toEqual([
      'svccfg import a.xml',
      'svccfg import b.xml',
    ]);
    await expect(prepareImport(host, [a, { ...a, path: 'c.xml' }])).rejects.toThrow('both define svc:/site/a');
  });

  it('reports a half-created service, with the way back', async () => {
    const outcome = await (await hostWith('illumos', [], { importFails: true })).install(manifest());
    expect(outcome.status).toBe('failed');
    expect(outcome.details).toEqual(['svc:/site/app is half created. To remove it: svccfg delete -f svc:/site/app']);
  });

  it('points to the export when an update fails midway', async () => {
    const outcome = await (await hostWith('illumos', [{ fmri: APP }], { importFails: true })).install(manifest());
    expect(outcome.details).toEqual([`svc:/site/app is partly changed. To go back: solops import ${outcome.saved[0]}`]);
  });

  it('shows the reason and the log when the enabled service fails', async () => {
    const { install } = await hostWith('illumos', [], { onImport: { [APP]: { startFails: 'port 80 is taken' } } });
    const outcome = await install(manifest({ enabled: false }), { enable: true });
    expect(outcome).toMatchObject({ status: 'failed', message: `Imported, but ${APP} is in maintenance.` });
    expect(outcome.details).toContain('  port 80 is taken');
  });

  it('applies a profile, and warns of what it stops and what it misses', async () => {
    const { standIn, host, prepare } = await hostWith('illumos', [{ fmri: 'svc:/network/ssh:default' }]);
    const { plan } = await prepare(profile('network/ssh', 'site/typo'));
    expect(commandsOf(plan).at(-1)).toBe('svccfg apply my_app_new_.xml');
    expect(plan.consequences[0]).toContain('The ssh server stops');
    expect(plan.consequences).toContain('my app (new).xml names 1 service that the host does not have: site/typo.');
    expect((await applyPlan(host, plan)).status).toBe('done');
    expect(stateOf(standIn, 'svc:/network/ssh:default')).toBe('disabled');
  });
});

describe.concurrent('import on Solaris 11', { timeout: 90_000 }, () => {
  it('goes through the site folder, and enables once manifest-import is done', async () => {
    const { standIn, install } = await hostWith('solaris11');
    expect((await install(manifest({ enabled: false }), { enable: true })).status).toBe('done');
    expect(standIn.read(SITE_FILE)).toBe(manifest({ enabled: false }));
    expect(readdirSync(join(standIn.root, '/lib/svc/manifest/site'))).toEqual(['site-app.xml']);
    expect(standIn.calls().filter((call) => call.startsWith('svccfg import'))).toEqual([]);
    expect(stateOf(standIn, APP)).toBe('online');
  });

  it('enables nothing while manifest-import has not run', async () => {
    const { host, prepare } = await hostWith('solaris11', [], { stalled: true });
    const { plan } = await prepare(manifest({ enabled: false }), { enable: true });
    const outcome = await applyPlan(host, { ...plan, settleMs: 0 });
    expect([outcome.status, outcome.steps.at(-1)]).toEqual([
      'unknown',
      { command: `svcadm enable ${APP}`, status: 'not-run' },
    ]);
  });

  it('finds a failure that only manifest-import saw', async () => {
    const outcome = await (await hostWith('solaris11', [], { importFails: true })).install(manifest());
    expect(outcome).toMatchObject({ status: 'failed', message: 'The import did not create site/app.' });
    expect(outcome.details.join('\n')).toMatch(
      /Import of .* failed[\s\S]*remove \/lib\/svc\/manifest\/site\/site-app.xml/,
    );
  });

  it('updates the file that the service came from, unless that would delete another', async () => {
    const path = '/lib/svc/manifest/site/ours.xml';
    const { standIn, prepare } = await hostWith('solaris11', [{ fmri: APP, manifest: path }]);
    standIn.write(path, manifest());
    expect(commandsOf((await prepare(manifest({ port: 81 }))).plan)).toEqual(
      expect.arrayContaining([`cat ${path}`, `mv -f ${path}.new ${path}`]),
    );
    standIn.write(path, bundle(service() + service({ name: 'site/other' })));
    await expect(prepare(manifest())).rejects.toThrow('delete what else that defines: site/other');
  });

  it('makes no second copy of a file that is in the site folder already', async () => {
    const path = '/lib/svc/manifest/site/ours.xml';
    const { standIn, host } = await hostWith('solaris11');
    standIn.write(path, manifest());
    const { plan } = await prepareImport(host, [{ path, source: manifest() }]);
    expect(plan.steps.map(({ command }) => command.argv[0])).toEqual(['svccfg', 'svcs', 'svcadm']);
  });

  it('warns when a manifest of the system defines the service too', async () => {
    const path = '/lib/svc/manifest/network/app.xml';
    const { standIn, prepare } = await hostWith('solaris11', [{ fmri: APP, manifest: path }]);
    standIn.write(path, manifest());
    expect((await prepare(manifest())).plan.consequences[0]).toContain(`${path} defines it too`);
  });
});

describe('XInclude', () => {
  const group =
    '<property_group name="g" type="application"><propval name="p" type="astring" value="a&amp;b&#10;&quot;é"/></property_group>';

  it('is expanded before the file is sent, with every value intact', async () => {
    const path = join(scratchFolder({ 'group.inc': group }), 'app.xml');
    const { content } = readBundleFile(
      { path, source: manifest({ extra: `<xi:include ${XI} href="group.inc"/>` }) },
      'illumos',
    );
    expect(await validateManifest(content)).toMatchObject({ valid: true });
    const [sent] = readBundleFile({ path: 'sent.xml', source: content }, 'illumos').bundle.services;
    expect(sent.groups.get('g').properties.get('p').values).toEqual(['a&b\n"é']);
  });

  it("is left to the host for the host's own files, and never replaced by a fallback unseen", () => {
    const including = (href) => bundle(`<xi:include ${XI} href="${href}"><xi:fallback/></xi:include>`, 'profile');
    const path = join(scratchFolder(), 'site.xml');
    const source = including('file:/etc/svc/profile/generic.xml');
    expect(readBundleFile({ path, source }, 'illumos').content).toBe(source);
    expect(() => readBundleFile({ path, source: including('../other.xml') }, 'illumos')).toThrow('cannot include');
  });
});

describe('the commands', { timeout: 90_000 }, () => {
  it('import a file from an awkward path, and then find no difference', async () => {
    const standIn = new StandInHost();
    seedServices(standIn);
    const folder = scratchFolder({
      "it's here/a=b.xml": manifest(),
      'next.xml': manifest({ port: 81 }),
      'bad.xml': manifest({ port: 'x' }),
    });
    const run = (...args: string[]) => solops(args, { env: standIn.env, cwd: folder });

    expect(await run('import', "it's here/a=b.xml", 'bad.xml', '--yes')).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('bad.xml:8:'),
    });
    expect(existsSync(join(standIn.root, 'state'))).toBe(false);
    expect(await run('import', "it's here/a=b.xml", '--yes')).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining(`${APP} is online.`),
    });
    expect((await run('service', 'diff', "it's here/a=b.xml", '--exit-code')).exitCode).toBe(0);
    expect(await run('service', 'diff', 'next.xml', '--exit-code')).toMatchObject({
      exitCode: 1,
      stdout: expect.stringContaining('+ config/port count 81'),
    });
  });
});
