import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { newInstance } from '../../src/demo/smf/repository.js';
import { summarisePlan } from '../../src/host/plan.js';
import { requireLoaded } from '../../src/host/source.js';
import { readBundleFile } from '../../src/services/bundle-file.js';
import { diffService, isSame } from '../../src/services/diff.js';
import { prepareImport } from '../../src/services/plans/import/plan.js';
import { bundle, MAIN, SHOP, SPARE, shop, shopHost } from './properties/fixtures.js';

const definitionOf = (source: string) => readBundleFile({ path: 'a.xml', source }, 'illumos').bundle.services[0];
const service = (body: string, name = 'site/shop') =>
  `<service name="${name}" type="service" version="1">${body}</service>`;
const mode = (value: string) =>
  `<property_group name="config"><propval name="mode" value="${value}"/></property_group>`;

describe('an import is done only when it took', () => {
  it('names a value that svccfg kept, with its warning and the command that applies it', async () => {
    const { apply, planSet, planImport } = await shopHost();
    await apply(await planSet(SHOP, { 'config/port': '9999' }));
    const plan = await planImport(shop({ port: 8095 }));
    expect(plan.consequences.join('\n')).toContain('and not take from the manifest: config/port.');
    expect(await apply(plan)).toMatchObject({
      status: 'failed',
      details: [
        `config/port of ${SHOP} is 9999, and the file has 8095.`,
        `  To apply it: solops service set ${SHOP} config/port=8095 --service`,
        `svccfg: Conflict upgrading ${SHOP} (property "config/port" has different values).`,
      ],
    });
  });

  it("fails when an instance's own value keeps the new one out, and only notes it otherwise", async () => {
    const { apply, planSet, planImport } = await shopHost();
    await apply(await planSet(MAIN, { 'config/port': '9999' }));
    const remedy = `  To drop it: solops service unset ${MAIN} config/port`;
    const hidden = { details: expect.arrayContaining([remedy]) };
    expect(await apply(await planImport(shop()))).toMatchObject({ status: 'done', ...hidden });
    expect(await apply(await planImport(shop({ port: 8095 })))).toMatchObject({ status: 'failed', ...hidden });
  });

  it('says that an unrefreshed edit is lost, and that an instance left out stays', async () => {
    const { apply, planImport, svccfg, get } = await shopHost();
    svccfg(SHOP, 'setprop config/port = 9999');
    const plan = await planImport(shop({ port: 8095, spare: false }));
    expect(plan.consequences.join('\n')).toMatch(
      /leaves installed: site\/shop:spare[\s\S]*never refreshed are overwritten: config\/port/,
    );
    const outcome = await apply(plan);
    expect(outcome).toMatchObject({ status: 'done', undo: [`solops import ${outcome.saved[0]}`] });
    expect([(await get('config/port')).running, (await get('config/port', SPARE)).running]).toEqual([['8095'], ['81']]);
  });

  it('says that an unrefreshed edit stays where the manifest has not changed', async () => {
    const { apply, planImport, svccfg } = await shopHost();
    svccfg(SHOP, 'setprop config/mode = safe');
    const plan = await planImport(shop());
    expect(plan.consequences.join('\n')).toContain('and not take from the manifest: config/mode.');
    expect((await apply(plan)).status).toBe('failed');
  });

  it('keeps one entry in manifestfiles however often it runs, and every file that exists', async () => {
    const { apply, planImport, svccfg, edit, machine } = await shopHost();
    svccfg(SHOP, 'setprop manifestfiles/kept = astring: /opt/shop/shop.xml');
    machine.repository.files.push('/opt/shop/shop.xml');
    for (const port of [1, 2, 3]) await apply(await planImport(shop({ port })));
    const names = [...(await edit()).instances[0].configuration.service.properties.keys()];
    expect(names.filter((name) => name.startsWith('manifestfiles/'))).toEqual([
      'manifestfiles/kept',
      expect.stringMatching(/shop_xml$/),
    ]);
  });

  it('takes a spec', async () => {
    const { apply, planImport, get } = await shopHost(null);
    const spec = 'name: site/shop\nstart: /opt/shop/run\nenabled: false\nproperties:\n  config/port: 80\n';
    expect((await apply(await planImport(spec, 'shop.yaml'))).status).toBe('done');
    expect((await get('config/port', `${SHOP}:default`)).running).toEqual(['80']);
  });
});

describe('a profile', () => {
  const outcomeOf = async (body: string) => {
    const { apply, planImport } = await shopHost();
    return apply(await planImport(bundle(body, 'profile'), 'p.xml'));
  };

  it.each([
    [service(mode('safe')), 'done', 'Applied p.xml.'],
    [service(mode('fast')), 'done', 'Nothing changed: the host already had all that p.xml sets.'],
    [service(mode('safe'), 'site/shpo'), 'failed', 'Nothing was applied: the host has nothing that p.xml names.'],
    [
      service(`${mode('safe')}<instance name="mian" enabled="true"/>`),
      'failed',
      `Not all of p.xml took effect: ${SHOP}:mian.`,
    ],
  ])('is judged by what the host has afterwards (%#)', async (body, status, message) => {
    expect(await outcomeOf(body)).toMatchObject({ status, message });
  });
});

describe('the plan of an import', () => {
  const needs = (fmri: string, grouping = 'require_all') =>
    `<dependency name="d" grouping="${grouping}" restart_on="none" type="${fmri.startsWith('file') ? 'path' : 'service'}"><service_fmri value="${fmri}"/></dependency>`;
  const hook =
    '<dependent name="hook" grouping="optional_all" restart_on="none"><service_fmri value="svc:/milestone/multi-user"/></dependent>';
  const warningsOf = (plan) => plan.consequences.filter((line) => /host does not have|not exist|clashes/.test(line));

  it.each([
    [{ needs: needs('svc:/milestone/netwrok') }, [/stay offline\. Did you mean `milestone\/network`/]],
    [{ needs: needs('svc:/milestone/single-user') }, [/stay offline\.$/]],
    [{ needs: needs('svc:/milestone/network') }, []],
    [{ needs: needs('svc:/site/gone', 'exclude_all') }, []],
    [{ needs: needs('file://localhost/etc/shop.conf') }, [/shop\.conf, which the host does not have/]],
    [{ start: '/opt/shop/rnu -d' }, [/start program \/opt\/shop\/rnu does not exist/]],
    [{ start: '%{config/motd}/run' }, []],
    [{ context: '<method_credential user="shop" group="staff"/>' }, [/user shop does not/, /group staff does not/]],
    [{ context: '<method_credential user="root" group=":default"/>' }, []],
  ])('names what the host lacks (%#)', async (options, warnings) => {
    const plan = await (await shopHost(null)).planImport(shop(options));
    expect(warningsOf(plan)).toEqual(warnings.map((warning) => expect.stringMatching(warning)));
  });

  it.each([
    ['svc:/site/other', 1],
    [SHOP, 0],
  ])('takes a group on the target of a dependent for a clash unless it is its own (%s)', async (owner, count) => {
    const { planImport, svccfg } = await shopHost(null);
    svccfg('svc:/milestone/multi-user', `addpg hook dependency\nsetprop hook/entities = fmri: ${owner}`);
    expect(warningsOf(await planImport(shop({ needs: hook })))).toHaveLength(count);
  });
});

describe('protected values', () => {
  it('are compared, and never shown or logged', async () => {
    const { host, apply, planSet, planImport, stateFolder } = await shopHost();
    expect(isSame(requireLoaded(await diffService(host, definitionOf(shop()))))).toBe(true);
    await apply(await planSet(SHOP, { 'vault/pin': 'an0ther-on-the-host' }));
    const plan = await planImport(shop({ key: 'an0ther-in-the-file' }));
    expect(plan.details).toContain('- vault/pin astring (hidden)\n+ vault/pin astring (hidden)');
    const outcome = await apply(plan);
    expect(outcome.message).toBe('Not all of shop.xml took effect: vault/pin.');
    const log = readFileSync(join(stateFolder, 'changes.jsonl'), 'utf8');
    expect(JSON.stringify([summarisePlan(host, plan), outcome, log])).not.toMatch(/an0ther|k3y/);
  });

  it('are neither the same nor different to a user who may not read them', async () => {
    const { host, machine } = await shopHost();
    machine.repository.denied = true;
    const diff = requireLoaded(await diffService(host, definitionOf(shop())));
    expect(diff).toMatchObject({ added: [], removed: [], unreadable: ['vault/pin', 'vault/read_authorization'] });
    expect(isSame(diff)).toBe(false);
  });

  it("stay out of the validator's report", async () => {
    const source = shop().replace('"pin" type="astring"', '"pin" type="count"');
    const { reports } = await prepareImport((await shopHost(null)).host, [{ path: 'a.xml', source }]);
    expect(reports[0].diagnostics[0].message).toBe('(hidden) is not a valid count');
    expect(JSON.stringify(reports)).not.toContain('k3y');
  });
});

describe('what an export alters is no difference', () => {
  it.each([
    ['-', true],
    ['disabled', false],
  ])('an instance that only the host has, in state %s', async (state, same) => {
    const { host, machine } = await shopHost(shop({ spare: false }));
    machine.repository.instances.push(newInstance({ fmri: SPARE, state, enabled: false }, 0));
    machine.repository.entities[SPARE] = { groups: [], verbatim: [] };
    expect(isSame(requireLoaded(await diffService(host, definitionOf(shop({ spare: false })))))).toBe(same);
  });

  const diffAgainst = async (written: string, exported: string, name?: string) => {
    const { host, programs } = await shopHost(null);
    programs.svccfg = () => ({ stdout: bundle(service(exported, name)) });
    const { added, removed } = requireLoaded(await diffService(host, definitionOf(bundle(service(written, name)))));
    return [...removed, ...added];
  };
  const named = (text: string, more = '') =>
    `<template><common_name><loctext xml:lang="C">${text}</loctext></common_name>${more}</template>`;
  const hook =
    '<dependent name="h" grouping="optional_all" restart_on="none"><service_fmri value="svc:/a/b"/></dependent>';
  const event = (name: string) =>
    `<instance name="default" enabled="false"><notification_parameters><event value='${name}'/><type name="snmp"/></notification_parameters></instance>`;
  const stored = (group: string, type: string, values: Record<string, string>) =>
    `<property_group name="${group}" type="${type}"><propval name="required" type="boolean" value="false"/>${Object.entries(
      values,
    )
      .map(([name, value]) => `<propval name="${name}" type="astring" value="${value}"/>`)
      .join('')}</property_group>`;

  it.each([
    ['quotes in a text', named('The "shop"'), named("The 'shop'")],
    ['a fault event', event('problem-diagnosed'), event('list.suspect,fmnotify'), 'system/fm/notify-params'],
    [
      "a bare default instance's dependent",
      `<instance name="default" enabled="true">${hook}</instance>`,
      '<create_default_instance enabled="false"/>',
    ],
    ['security flags', '<method_context security_flags="aslr"/>', ''],
    [
      'patterns',
      named('S', '<pg_pattern name="c"><prop_pattern name="p"/></pg_pattern>'),
      stored('tm_pgpatn_c', 'template_pg_pattern', { name: 'c', type: '', target: 'this' }) +
        stored('tm_proppat_n_c_p', 'template_prop_pattern', { name: 'p', type: '', pg_pattern: 'tm_pgpatn_c' }) +
        named('S'),
    ],
  ])('%s', async (_, written, exported, name = undefined) => {
    expect(await diffAgainst(written, exported, name)).toEqual([]);
  });

  it.each([
    [named('The "shop"'), named("The 'shed'")],
    [`<instance name="main" enabled="true">${hook}</instance>`, '<instance name="main" enabled="true"/>'],
    ['<method_context security_flags="aslr"/>', '<method_context security_flags="none"/>'],
  ])('but the nearest real difference is one (%#)', async (written, exported) => {
    expect(await diffAgainst(written, exported)).not.toEqual([]);
  });
});
