import { describe, expect, it } from 'vitest';
import { validateManifest } from '../../../src/manifest/validate/validate.js';
import {
  bundle,
  DOCTYPE,
  dependency,
  dependent,
  group,
  INSTANCE,
  METHODS,
  manifest,
  method,
  propval,
  rulesOf,
  service,
  template,
} from './manifests.js';

const after = (content: string) => manifest({ after: content });
const before = (content: string) => manifest({ before: content });
const changed = (from: string, to: string) => manifest().replace(from, to);
const profile = (content: string) => bundle(service(content), 'profile');
const notify = (event: string, inner = '') =>
  `<notification_parameters><event value="${event}"/><type name="smtp">${inner}</type></notification_parameters>`;
const patterned = (property: string, type: string, inner: string, more = '') =>
  after(
    group(property) +
      template(
        `<pg_pattern name="config" type="application"><prop_pattern name="port" type="${type}" ${more}>${inner}</prop_pattern></pg_pattern>`,
      ),
  );
const PORT = propval('port', 'count', '80');
const INETD = '<restarter><service_fmri value="svc:/network/inetd:default"/></restarter>';

describe('one fault gives one error', () => {
  it.each([
    ['xml-syntax', 'a bare ampersand', changed('/opt/web/run', 'run &')],
    ['xml-syntax', 'what only libxml2 notices', after(template('', 'a ]]> b'))],
    ['not-a-manifest', 'another root', '<project/>'],
    ['typographic-quotes', 'a curly closing quote', changed('"site/web"', '"site/web\u201d')],
    ['entity', 'an HTML entity', after(template('', '&copy; Web'))],
    ['doctype', 'none', changed(DOCTYPE, '')],
    ['doctype', 'a relative path', changed('/usr/share/lib/xml/dtd/', '')],
    ['standalone', 'with indentation', changed('"1.0"', '"1.0" standalone="yes"')],
    [
      'unknown-element',
      'a misspelled method, with no complaint that it is missing',
      manifest({ methods: method('start', '/x') + method('stop', '/x').replaceAll('exec_method', 'exec_metod') }),
    ],
    ['misplaced-element', 'a property outside a group', after(PORT)],
    [
      'misplaced-element',
      'a profile and a credential',
      before('<method_context><method_profile name="a"/><method_credential user="a"/></method_context>'),
    ],
    ['element-order', 'one element far too early', before('<stability value="Stable"/>')],
    ['repeated-element', 'two single_instance', before('<single_instance/><single_instance/>')],
    ['missing-element', 'an empty template', after('<template/>')],
    ['unexpected-content', 'blanks in an empty element', before('<single_instance> </single_instance>')],
    ['unexpected-content', 'an instruction', before('<?php ?>')],
    ['unknown-attribute', 'a misspelled required one', changed('timeout_seconds', 'timeout_second')],
    ['missing-attribute', 'no exec', changed('exec=":kill"', '')],
    ['attribute-value', 'a grouping, which a template checks too', before(dependency('svc:/a', { grouping: 'all' }))],
    ['dtd', 'an entity in an enumeration', changed('"false"', '"&no;"').replace('.1">', '.1" [<!ENTITY no "false">]>')],
    ['bundle', 'an archive', changed('"manifest"', '"archive"')],
    ['service-name', 'with a scheme', manifest({ name: 'svc:/site/web' })],
    ['service-name', 'a one-letter category', manifest({ name: 'x/web' })],
    ['service-name', '115 bytes', manifest({ name: 'n'.repeat(115) })],
    ['instance-name', 'a dot', after('<instance name="my.app" enabled="true"/>')],
    ['group-name', 'a slash in a dependent', before(dependent('svc:/a', 'a/b'))],
    ['group-name', '108 bytes', after(group('', 'g'.repeat(108)))],
    ['property-name', 'inside a dependent', before(dependent('svc:/a', 'b', propval('a.b', 'astring', '')))],
    [
      'environment-name',
      'the reserved prefix',
      before(
        '<method_context><method_environment><envvar name="SMF_X" value="1"/></method_environment></method_context>',
      ),
    ],
    ['fmri', 'a dependent on a file', before(dependent('file:///etc/web'))],
    [
      'list-type',
      'integers for a count',
      after(group('<property name="a" type="count"><integer_list><value_node value="1"/></integer_list></property>')),
    ],
    ['duplicate', 'a method', after(method('stop', ':true'))],
    [
      'duplicate',
      'general/enabled by hand',
      after(
        `<instance name="b" enabled="true">${group(propval('enabled', 'boolean', 'true'), 'general', 'framework')}</instance>`,
      ),
    ],
    [
      'duplicate',
      'links that differ in punctuation',
      after(template('<documentation><doc_link name="a.b" uri="x"/><doc_link name="a b" uri="y"/></documentation>')),
    ],
    ['group-conflict', 'a group named like the one that import adds', after(group('', 'manifestfiles'))],
    [
      'group-conflict',
      'a group named like an earlier dependent',
      manifest({ before: dependent('svc:/a', 'config'), after: group('') }),
    ],
    ['notification', 'a blank in the list', after(notify('online, offline'))],
    ['notification', 'a fault event', after(notify('problem-diagnosed'))],
    ['notification', 'an empty paramval', after(notify('all', '<paramval name="to" value=""/>'))],
    ['loctext', 'CDATA', after(template('', '<![CDATA[Web]]>'))],
    [
      'template-definition',
      'a range on a string',
      patterned(propval('port', 'astring', 'x'), 'astring', '<constraints><range min="1" max="2"/></constraints>'),
    ],
    ['template-definition', 'a signed cardinality', patterned(PORT, 'count', '<cardinality min="+1"/>')],
    ['template-redefinition', 'of a global pattern', after(template('<pg_pattern type="dependency"/>'))],
    ['required-group', 'no stop', manifest({ methods: method('start', '/x') })],
    ['required-group', 'inetd', before(INETD)],
    ['required-property', 'of an own pattern', patterned('', 'count', '', 'required="true"')],
    ['group-type', 'startd', after(group('', 'startd'))],
    ['property-type', 'astring for ustring', patterned(propval('port', 'astring', 'x'), 'ustring', '')],
    ['cardinality', 'too few', patterned(PORT, 'count', '<cardinality min="2"/>')],
    [
      'constraint',
      'an octal bound',
      patterned(PORT, 'count', '<constraints><range min="0" max="0100"/></constraints>'),
    ],
    [
      'constraint',
      'in range but not listed',
      patterned(PORT, 'count', '<constraints><value name="81"/><range min="1" max="99"/></constraints>'),
    ],
    ['profile-template', 'any', profile(template(''))],
    ['unknown-element', 'in a profile', profile('<instanse name="a"/>')],
    ['missing-attribute', 'in the method of a profile', profile('<exec_method name="start" type="method" exec="/x"/>')],
  ])('%s: %s', async (rule, _, xml) => {
    const { valid, diagnostics } = await validateManifest(xml);
    expect(diagnostics).toMatchObject([{ rule, severity: 'error', help: expect.stringMatching(/\w/) }]);
    expect(valid).toBe(false);
  });
});

describe('oddities that svccfg accepts', () => {
  it.each([
    ['an unchecked character before a slash', manifest({ name: 'site./web' })],
    ['groups that merge', after(group(PORT) + group(propval('host', 'host', 'a b')))],
    [
      'an illegal name on a group that is deleted',
      after('<property_group name="a.b" type="application" delete="true"/>'),
    ],
    ['a narrower type than the pattern', patterned(propval('port', 'fmri', 'svc:/a'), 'astring', '')],
    ['choices, which do not bind', patterned(PORT, 'count', '<choices><value name="1"/></choices>')],
    [
      'a stop method that only the instance has',
      bundle(
        service(`${method('start', '/x')}<instance name="a" enabled="true">${method('stop', ':kill')}</instance>`),
      ),
    ],
    ['a restarter with no templates', bundle(service(INSTANCE + INETD.replace('inetd', 'other')))],
    [
      'a profile in any order and without types',
      profile('<instance name="a" extra="1"/><property_group name="c"><propval name="a" value="1"/></property_group>'),
    ],
  ])('%s', async (_, xml) => {
    expect(await rulesOf(xml)).toEqual([]);
  });
});

describe('values', () => {
  it.each([
    ['count', [' +1', '18446744073709551615', '007'], ['', '1 ', '0x1', '18446744073709551616']],
    ['integer', ['', '-9223372036854775808'], [' ', '9223372036854775808', '1.0']],
    ['boolean', ['true'], ['True', '1']],
    ['time', ['-1', '1.123456789'], ['1.', '.5', '1.1234567890', '1.2.3']],
    ['opaque', ['', 'aB09'], ['abc', '0x']],
    ['ustring', ['\u00e9'.repeat(2047)], ['x'.repeat(4095), '\u00e9'.repeat(2048)]],
    ['uri', ['http://a/', 'some words'], ['http://a', '', '?q', 'a:']],
    ['net_address_v4', ['010.0.0.1', '10.0.0.0/32'], ['10.0.0', '10.0.0.256', '10.0.0.0/33', '10.0.0.0/', '::1']],
    [
      'net_address_v6',
      ['::', '1:2:3:4:5:6:7:8', '::ffff:10.0.0.1/128'],
      ['1::2::3', 'fe80::1%e0', ':1', '10.0.0.1', '::/129'],
    ],
    [
      'fmri',
      ['', 'svc:', 'svc://host/aa/b:c/:properties/d/e', 'file://localhost/a', 'file:/a b'],
      ['svc:/', 'file:/', 'file://etc/a', 'pkg:/a', 'svc:/a:', 'svc:/aa:/b'],
    ],
  ])('%s', async (type, legal, illegal) => {
    const verdicts = async (values: string[]) =>
      Promise.all(
        values.map(async (value) => [value, (await validateManifest(after(group(propval('a', type, value))))).valid]),
      );
    expect(await verdicts(legal)).toEqual(legal.map((value) => [value, true]));
    expect(await verdicts(illegal)).toEqual(illegal.map((value) => [value, false]));
  });
});

describe('platforms', () => {
  const periodic = manifest({ methods: '<periodic_method period="60" exec="/opt/web/sweep"/>' });

  it.each([
    [periodic, 'illumos', 'solaris11', 'only on Solaris 11'],
    [
      before('<method_context><method_credential group="web"/></method_context>'),
      'illumos',
      'solaris11',
      'only on Solaris 11',
    ],
    [before('<method_context security_flags="aslr"/>'), 'solaris11', 'illumos', 'only on illumos'],
    [after(group(propval('a', 'net_address', '::1'))), 'solaris10', 'illumos', 'only on illumos and Solaris 11'],
    [after(notify('all')), 'solaris10', 'solaris11', 'not on Solaris 10'],
  ])('names the platform that a construct belongs to (%#)', async (xml, platform, home, words) => {
    const { diagnostics } = await validateManifest(xml, { platform });
    expect(diagnostics).toMatchObject([{ rule: 'other-platform', message: expect.stringContaining(words) }]);
    expect(await rulesOf(xml, { platform: home })).toEqual([]);
  });

  it('has looser names on Solaris 11', async () => {
    const xml = manifest({ name: 'x/3proxy-1.2', after: `${group('', 'a b/c')}<instance name="8.0" enabled="true"/>` });
    expect(await rulesOf(xml, { platform: 'solaris11' })).toEqual([]);
    expect(await rulesOf(xml)).toEqual(['service-name', 'group-name', 'instance-name']);
  });

  it('refuses a gap in a schedule', async () => {
    const scheduled = (constraints: string) =>
      manifest({ methods: `<scheduled_method interval="week" ${constraints} exec="/x"/>` });
    expect(await rulesOf(scheduled('day="Sunday" hour="2"'), { platform: 'solaris11' })).toEqual([]);
    expect(await rulesOf(scheduled('hour="2"'), { platform: 'solaris11' })).toEqual(['schedule']);
  });
});

describe('a report', () => {
  it('has the faults of every stage, in the order of the file, each with its place and remedy', async () => {
    const xml = manifest({
      methods: METHODS.replace('60', '1m'),
      after: `${dependency('svc:/a', { grouping: 'requires_all' })}\n${group('', 'startd')}`,
    });
    const { diagnostics } = await validateManifest(xml);
    expect(diagnostics).toMatchObject([
      { rule: 'value', line: 6, column: 78 },
      { rule: 'element-order', line: 8, column: 1, message: '`dependency` must come before `exec_method`' },
      { rule: 'attribute-value', line: 8, column: 36, help: 'Did you mean `require_all`?' },
      { rule: 'group-type', line: 9 },
    ]);
  });

  it('leaves out what a comment or an option silences, and counts it', async () => {
    const methods = `<!-- solops-ignore method-token: set later -->\n${method('start', '/a %x')}\n${method('stop', '/b %y')}`;
    expect(await validateManifest(manifest({ methods }))).toMatchObject({ diagnostics: [{ line: 8 }], silenced: 1 });
    expect(await rulesOf(manifest({ methods: methods.replace('ignore', 'ignore-file') }))).toEqual([]);
    expect(await rulesOf(manifest({ methods }), { ignore: ['method-token'] })).toEqual([]);
    expect(await rulesOf(before('<!-- solops-ignore method-tokn -->'))).toEqual(['unknown-rule']);
  });

  it('never calls a file valid that could not be read', async () => {
    expect((await validateManifest('<a', { ignore: ['xml-syntax'] })).valid).toBe(false);
  });
});
