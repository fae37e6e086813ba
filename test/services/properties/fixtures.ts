import { applyPlan } from '../../../src/host/apply-plan.js';
import { requireLoaded } from '../../../src/host/source.js';
import { prepareImport } from '../../../src/services/plans/import/plan.js';
import { planSetProperties } from '../../../src/services/plans/properties/plan.js';
import { loadPropertyTarget } from '../../../src/services/plans/properties/target.js';
import { describeProperties } from '../../../src/services/properties/describe.js';
import { scratchFolder } from '../../support/scratch.js';
import { simulatedHost } from '../simulated-host.js';

export const SHOP = 'svc:/site/shop';
export const MAIN = `${SHOP}:main`;
export const SPARE = `${SHOP}:spare`;
export const KEY = 'k3y-0f-the-vault';

export const bundle = (body: string, type = 'manifest') => `<?xml version="1.0"?>
<!DOCTYPE service_bundle SYSTEM "/usr/share/lib/xml/dtd/service_bundle.dtd.1">
<service_bundle type="${type}" name="shop">${body}</service_bundle>
`;

/** A synthetic service with two instances, a template and a protected group. */
export const shop = ({
  port = 80,
  key = KEY,
  enabled = false,
  needs = '',
  start = '/opt/shop/run',
  spare = true,
  context = '',
} = {}) =>
  bundle(`<service name="site/shop" type="service" version="1">
  ${needs}
  <method_context>${context}<method_environment><envvar name="LANG" value="C"/></method_environment></method_context>
  <exec_method type="method" name="start" exec="${start}" timeout_seconds="60"/>
  <exec_method type="method" name="stop" exec=":kill" timeout_seconds="60"/>
  <property_group name="config" type="application">
    <propval name="port" type="count" value="${port}"/>
    <propval name="mode" type="astring" value="fast"/>
    <propval name="motd" type="astring" value="hello"/>
  </property_group>
  <property_group name="tuning" type="framework"><propval name="a" type="count" value="1"/><propval name="b" type="count" value="2"/></property_group>
  <property_group name="vault" type="application">
    <propval name="read_authorization" type="astring" value="solaris.smf.read.shop"/>
    <propval name="pin" type="astring" value="${key}"/>
  </property_group>
  <instance name="main" enabled="${enabled}"/>
  ${spare ? '<instance name="spare" enabled="false"><property_group name="config" type="application"><propval name="port" type="count" value="81"/></property_group></instance>' : ''}
  <template>
    <common_name><loctext xml:lang="C">Shop</loctext></common_name>
    <pg_pattern name="config" type="application">
      <prop_pattern name="port" type="count" required="true">
        <description><loctext xml:lang="C">Where it
          listens.</loctext></description>
        <cardinality min="1" max="1"/>
        <constraints><range min="1" max="65535"/></constraints>
      </prop_pattern>
      <prop_pattern name="mode" type="astring"><constraints><value name="fast"/><value name="safe"/></constraints></prop_pattern>
      <prop_pattern name="workers" type="count"/>
    </pg_pattern>
  </template>
</service>`);

/** A simulated illumos host that has the shop. Tests may then change `machine` and `host.facts`. */
export async function shopHost(manifest: string | null = shop(), hostOptions = {}) {
  const simulated = simulatedHost([], { files: ['/opt/shop/run'] }, hostOptions);
  const { host, machine, programs } = simulated;
  const stateFolder = scratchFolder();
  const apply = (plan) => applyPlan(host, { ...plan, settleMs: 0 }, { stateFolder });
  const planImport = async (source: string, path = 'shop.xml') => (await prepareImport(host, [{ source, path }])).plan;
  const edit = async (name = MAIN) =>
    loadPropertyTarget(await simulated.target(name === SHOP ? MAIN : name), { service: name === SHOP });
  const planSet = async (
    name: string,
    values: Record<string, string | string[]>,
    { type = undefined, ...options } = {},
  ) => {
    const assignments = Object.entries(values).map(([key, value]) => ({ name: key, values: [value].flat(), type }));
    return planSetProperties(await edit(name), assignments, options);
  };
  const get = async (name: string, fmri = MAIN, options = {}) =>
    requireLoaded(await describeProperties(host, fmri, options)).properties.find((one) => one.name === name);
  /** An edit by hand, which is not refreshed. */
  const svccfg = (fmri: string, script: string) => programs.svccfg(machine, ['-s', fmri], { readFile: () => script });
  if (manifest)
    await host.runner.run({ argv: ['svccfg', 'import', 'a.xml'], attachment: { name: 'a.xml', content: manifest } });
  const become = (platform) => {
    host.facts.platform = platform;
    machine.repository.platform = platform;
  };
  return { ...simulated, stateFolder, apply, planImport, edit, planSet, get, svccfg, become };
}
