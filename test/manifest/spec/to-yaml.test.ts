import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parseSpec } from '../../../src/manifest/spec/read.js';
import { specToYaml, updateSpecYaml } from '../../../src/manifest/spec/to-yaml.js';
import { scratchFolder } from '../../support/scratch.js';

const TEXT =
  '# About it\nextends: base.yaml\nvars: {port: 80}\nstart: /a ${port}\nproject: p # why\nresource_pool: r\n';

function updated(change: object, text = TEXT) {
  const file = join(scratchFolder({ 'base.yaml': 'name: site/a\nuser: u\nenvironment: {A: b}' }), 'a.yaml');
  return updateSpecYaml(text, { ...parseSpec(text, { file }).spec, ...change }, { file });
}

it('writes short lists on one line, and keeps a reference to a shell variable as text', () => {
  const spec = { name: 'site/a', start: '/a ${HOME}', privileges: ['basic', '!proc_info'], user: undefined };
  expect(specToYaml(spec)).toBe('name: site/a\nstart: /a $${HOME}\nprivileges: [basic, "!proc_info"]\n');
});

it('updates a spec in place, keeping its comments, variables and base', () => {
  expect(updated({ project: 'q', resource_pool: undefined, environment: { A: 'b', C: 'd' } })).toBe(
    '# About it\nextends: base.yaml\nvars: {port: 80}\nstart: /a ${port}\nproject: q # why\nenvironment:\n  C: d\n',
  );
});

it('removes an inherited key with null', () => {
  expect(updated({ user: undefined })).toBe(`${TEXT}user: null\n`);
  expect(updated({ user: undefined }, `${TEXT}user: own\n`)).toBe(`${TEXT}user: null\n`);
});

it('gives nothing rather than text that means something else', () => {
  expect(updated({ instances: { a: { user: 'x' } } }, 'instances: [a]\neach_instance: {group: g}')).toBeUndefined();
});
