import { describe, expect, it } from 'vitest';
import { generateManifest } from '../../../src/manifest/generate/generate.js';
import { located } from '../../../src/manifest/spec/problem.js';
import { parseSpec } from '../../../src/manifest/spec/read.js';
import { descendants, treeOf } from './meaning.js';

const SHORT = 'name: site/a\nstart: /bin/a\n';

async function generated(yaml: string, options = {}) {
  const { xml, diagnostics } = await generateManifest(parseSpec(yaml).spec, options);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return treeOf(xml);
}

const attributesOf = (tree, name: string) => descendants(tree, name).map(({ attributes }) => attributes);
const execsOf = (tree) => attributesOf(tree, 'exec_method').map(({ name, exec }) => `${name} ${exec}`);
const valuesOf = (tree, name: string) => attributesOf(tree, name).map(({ value }) => value);

describe('what a spec means by silence', () => {
  it.each([
    ['', ['child'], ':kill'],
    ['model: contract', [], ':kill'],
    ['model: transient', ['transient'], ':true'],
    ['properties: {startd/duration: transient}', ['transient'], ':true'],
  ])('with %j', async (extra, durations, stop) => {
    const tree = await generated(SHORT + extra);
    expect(valuesOf(tree, 'propval')).toEqual(durations);
    expect(execsOf(tree)).toEqual(['start /bin/a', `stop ${stop}`]);
  });

  it('lets an instance change the model, with the stop method that goes with it', async () => {
    const tree = await generated(`${SHORT}instances: {a: {model: contract}, b: {model: transient}, c: {start: /c}}`);
    const instances = descendants(tree, 'instance');
    expect(instances.map((instance) => valuesOf(instance, 'propval'))).toEqual([['contract'], ['transient'], []]);
    expect(instances.map(execsOf)).toEqual([[], ['stop :true'], ['start /c']]);
  });

  it('waits for multi-user unless `dependencies` is given', async () => {
    expect(valuesOf(await generated(`${SHORT}requires: [svc:/site/b, /etc/a.conf]`), 'service_fmri')).toEqual([
      'svc:/milestone/multi-user:default',
      'svc:/site/b',
      'file://localhost/etc/a.conf',
    ]);
    expect(valuesOf(await generated(`${SHORT}dependencies: {}`), 'service_fmri')).toEqual([]);
  });

  it('names each of `requires` apart from every other group, those of the service included', async () => {
    const tree = await generated(
      `${SHORT}requires: [svc:/config, /config, /2]\nproperties: {config/a: 1}\ninstances: {x: {requires: [/config, /start]}}`,
    );
    const names = attributesOf(tree, 'dependency').map(({ name }) => name);
    expect(new Set([...names, 'config', 'start']).size).toBe(names.length + 2);
  });

  it('infers property types', async () => {
    const tree = await generated(
      `${SHORT}model: contract\nproperties: {g/a: 1, g/b: -1, g/c: true, g/d: "1", g/e: 1.5, g/f: [1, -1]}`,
    );
    const types = [...attributesOf(tree, 'propval'), ...attributesOf(tree, 'property')].map(({ type }) => type);
    expect(types).toEqual(['count', 'integer', 'boolean', 'astring', 'astring', 'integer']);
  });

  it('adds nothing to a profile', async () => {
    const tree = await generated('kind: profile\nname: site/a\nstart: /bin/a');
    expect(tree.children[0].children.map(({ name }) => name)).toEqual(['exec_method']);
  });
});

describe('a fault is reported at its own key and line', () => {
  it.each([
    ['name: my.app\nstart: /a', ['name'], 1],
    ['start: /a', ['name'], 1],
    [`${SHORT}environment:\n  A: b\n  SMF_X: 1`, ['environment', 'SMF_X'], 5],
    [
      `${SHORT}description: |\n  a\n  <b>\nproperties:\n  g/p:\n    type: count\n    value:\n      - 1\n      - x`,
      ['properties', 'g/p', 'value', 1],
      11,
    ],
    [`${SHORT}description: |\n  a\n  b\ndoc_links:\n  a.b: x\n  a/b: y`, ['doc_links', 'a/b'], 8],
    [`${SHORT}requires:\n  - svc:/a\n  - pkg:/b`, ['requires', 1], 5],
    [`${SHORT}instances:\n  - good\n  - 9bad`, ['instances', '9bad'], 5],
    [`${SHORT}instances:\n  a:\n    group: other`, ['instances', 'a', 'group'], 5],
    [`${SHORT}user: a\nrbac_profile: b`, ['rbac_profile'], 4],
    [`${SHORT}properties:\n  port: 1`, ['properties', 'port'], 4],
    [`${SHORT}project: "a\\x01"`, ['project'], 3],
    [`${SHORT}services: []`, ['name'], 1],
    ['name: site/a\nperiodic:\n  period: 5\n  exec: /a', ['periodic'], 2],
    [`${SHORT}platform: solaris10\nsecurity_flags: aslr`, ['security_flags'], 4],
  ])('%j', async (yaml, path, line) => {
    const { spec, locate } = parseSpec(yaml);
    const { xml, diagnostics } = await generateManifest(spec);
    expect(xml).toBeUndefined();
    expect(located(diagnostics, locate).find(({ severity }) => severity === 'error')).toMatchObject({ path, line });
  });

  it('in the words of a spec', async () => {
    const spec = {
      name: 'site/a',
      start: '/a',
      stop: false,
      model: 'child',
      properties: { 'startd/duration': 'child' },
    };
    expect((await generateManifest(spec)).diagnostics).toMatchObject([
      { help: 'Add `stop`.' },
      { message: expect.stringMatching(/already defined by `model`$/) },
    ]);
  });

  it.each([
    [{}, /has no `start` method/],
    [{ start: '/a', methods: { start: '/b' } }, /^`start` is defined twice$/],
    [{ start: '/a', scheduled: { interval: 'day', exec: '/b' } }, /^`scheduled` .* cannot go with `start`$/],
    [
      { periodic: { period: 5, exec: '/a' }, scheduled: { interval: 'day', exec: '/b' } },
      /^`scheduled` .* cannot go with `periodic`$/,
    ],
  ])('once, when %j has no start method or two', async (keys, message) => {
    const { diagnostics } = await generateManifest({ name: 'site/a', platform: 'solaris11', ...keys });
    expect(diagnostics).toMatchObject([{ severity: 'error', message: expect.stringMatching(message) }]);
  });

  it('and a warning does not hold the XML back', async () => {
    const { xml, diagnostics } = await generateManifest({ name: 'site/a', start: '/bin/a &' });
    expect(xml).toContain('/bin/a &amp;');
    expect(diagnostics).toMatchObject([{ severity: 'warning', path: ['start'] }]);
  });

  it('even in an object that does not fit the schema', async () => {
    const { xml, diagnostics } = await generateManifest({ name: 'site/a', start: { exec: '/a', timeout: 'soon' } });
    expect(xml).toBeUndefined();
    expect(diagnostics).toMatchObject([
      { path: ['start', 'timeout'], message: expect.stringContaining('whole number') },
    ]);
  });
});

it('keeps marks that reorder a terminal out of the XML, but in the value', async () => {
  const { xml } = await generateManifest({ name: 'site/a', start: '/a \u202e\x9b' });
  expect(xml).toMatch(/^[\n -~]+$/);
  expect(execsOf(treeOf(xml))[0]).toBe('start /a \u202e\x9b');
});

it('refuses a manifest past the limit before building it', async () => {
  const requires = Array.from({ length: 25_000 }, (_, index) => `svc:/a${index}`);
  const { diagnostics } = await generateManifest({ name: 'site/a', requires });
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining('50000 elements') }]);
});
