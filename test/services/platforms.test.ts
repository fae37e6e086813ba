import { describe, expect, it } from 'vitest';
import { applyPlan } from '../../src/host/apply-plan.js';
import { requireLoaded } from '../../src/host/source.js';
import { resolveService } from '../../src/services/match.js';
import { planDelete } from '../../src/services/plans/delete.js';
import { prepareImport } from '../../src/services/plans/import/plan.js';
import { planDisable, planEnable } from '../../src/services/plans/state.js';
import { loadServices } from '../../src/services/queries.js';
import { seedServices, stateOf } from '../support/services.js';
import { StandInHost } from '../support/stand-in-host.js';
import { simulatedHost, site } from './simulated-host.js';

const SMARTOS = { version: 'joyent_20260305T000000Z', zone: 'global' };
const manifest = (enabled = true) => ({
  path: 'app.xml',
  source: `<?xml version="1.0"?>
<!DOCTYPE service_bundle SYSTEM "/usr/share/lib/xml/dtd/service_bundle.dtd.1">
<service_bundle type="manifest" name="app"><service name="site/app" type="service" version="1">
  <create_default_instance enabled="${enabled}"/>
  <exec_method type="method" name="start" exec="/opt/app/bin/appd" timeout_seconds="60"/>
  <exec_method type="method" name="stop" exec=":kill" timeout_seconds="60"/>
</service></service_bundle>\n`,
});

async function standInWith(platform, seeds = [], options = {}) {
  const standIn = new StandInHost(platform);
  seedServices(standIn, seeds);
  const host = await standIn.open(options);
  const remove = async (name) => {
    const services = requireLoaded(await loadServices(host));
    return applyPlan(host, planDelete({ host, services, service: resolveService(services, name) }));
  };
  return { standIn, host, remove };
}

/** Its /opt/custom is under the stand-in's root. */
async function smartOs() {
  const { standIn, host } = await standInWith('illumos');
  const inRoot = (word) => (word.startsWith('/opt/custom') ? standIn.root + word : word);
  const run = (command) => host.runner.run({ ...command, argv: command.argv.map(inRoot) });
  return { standIn, host: { ...host, facts: { ...host.facts, ...SMARTOS }, runner: { ...host.runner, run } } };
}

describe.concurrent('a SmartOS global zone', { timeout: 90_000 }, () => {
  it.each([
    [planEnable, 'off'],
    [planDisable, 'db'],
    [planDelete, 'db'],
  ])('promises nothing past a boot (%#)', async (planner, name) => {
    const seeds = [
      site('db'),
      site('off', 'disabled'),
      site('web', 'online', { grouping: 'require_all', restartOn: 'none', targets: ['svc:/site/db'] }),
    ];
    const target = await simulatedHost(seeds).target(name);
    const inZone = (zone) =>
      planner({ ...target, host: { ...target.host, facts: { ...SMARTOS, zone } } }).consequences.join(' ');
    expect(inZone('global')).toContain('lost at the next boot');
    expect(inZone('global')).not.toMatch(/after a boot|even at boot/);
    expect(inZone('web1')).not.toContain('SmartOS');
  });

  it('installs a manifest where the next boot finds it', async () => {
    const { standIn, host } = await smartOs();
    const { plan } = await prepareImport(host, [manifest(false)], { enable: true });
    expect(plan.consequences.join(' ')).toContain('The next boot disables again');
    expect((await applyPlan(host, plan)).status).toBe('done');
    expect(standIn.read('/opt/custom/smf/site-app.xml')).toBe(manifest(false).source);
    expect(stateOf(standIn, 'svc:/site/app:default')).toBe('online');
  });

  it('updates the file that already defines the service', async () => {
    const { standIn, host } = await smartOs();
    standIn.write('/opt/custom/smf/mine.xml', manifest(false).source);
    const { plan } = await prepareImport(host, [manifest()]);
    expect(plan.steps.at(-1).command.argv).toEqual(['svccfg', 'import', '/opt/custom/smf/mine.xml']);
  });
});

describe.concurrent('deleting and importing', { timeout: 90_000 }, () => {
  it('on Solaris 11, unmasks only the deleted instance', async () => {
    const seeds = ['db:a', 'db:b'].map((name) => ({
      ...site(name, 'disabled'),
      manifest: '/lib/svc/manifest/site/db.xml',
    }));
    const { remove } = await standInWith('solaris11', seeds, { origin: { kind: 'ssh', destination: 'db1' } });
    expect((await remove('db:a')).details[0]).toMatch(/: ssh db1 svccfg -s svc:\/site\/db:a delcust -M$/);
  });

  it('is done when only an empty instance is left', async () => {
    const { standIn, remove } = await standInWith('illumos', [{ ...site('db', 'disabled'), staysEmpty: true }]);
    expect((await remove('db')).status).toBe('done');
    expect(stateOf(standIn, 'svc:/site/db:default')).toBe('-');
  });

  it('names the Service Management profile only where it is enough', async () => {
    const profileOn = async (platform) =>
      (await prepareImport((await standInWith(platform)).host, [manifest()])).plan.profile;
    expect([await profileOn('illumos'), await profileOn('solaris11')]).toEqual(['Service Management', undefined]);
  });
});
