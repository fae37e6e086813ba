import { readdirSync, readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { derivedFiles } from '../../../scripts/spec/derived-files.js';
import { resolvedDefinitions } from '../../../scripts/spec/json-schema.js';
import { packagePath } from '../../../src/files/package-path.js';
import { generateManifest } from '../../../src/manifest/generate/generate.js';
import { parseSpec } from '../../../src/manifest/spec/read.js';

const shipped = (...path: string[]) => readFileSync(packagePath(...path), 'utf8');
const fits = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(shipped('schema', 'spec.schema.json')));

it.each(Object.entries(derivedFiles()))('%s is current; `npm run spec` writes it', (path, content) => {
  expect(shipped(path)).toBe(content);
});

it('lets an editor accept every example', () => {
  for (const file of readdirSync(packagePath('manifests')).filter((name) => name.endsWith('.yaml'))) {
    expect(fits(parse(shipped('manifests', file))), file).toBe(true);
  }
  expect(fits({ timeout: '${t}', user: null, instances: ['a', { name: 'b', vars: { x: 1 } }] })).toBe(true);
});

it.each([{ strat: '/a' }, { model: 'wait' }, { start: { timeout: 'soon' } }, { instances: [{ usr: 'a' }] }])(
  'lets an editor flag %j',
  (spec) => expect(fits(spec)).toBe(false),
);

it('has every key in docs/spec.md', () => {
  const page = shipped('docs', 'spec.md');
  const keys = Object.values(resolvedDefinitions()).flatMap(({ properties = {} }) => Object.keys(properties));
  expect(keys.filter((key) => !page.includes(`\`${key}\``))).toEqual([]);
});

it('generates each YAML example of docs/spec.md without a warning', async () => {
  const examples = [...shipped('docs', 'spec.md').matchAll(/```yaml\n(.*?)```/gs)].map(([, yaml]) => yaml);
  expect(examples.length).toBeGreaterThan(3);
  for (const yaml of examples) {
    const { spec } = parseSpec(yaml);
    const { diagnostics } = await generateManifest(spec.name ? spec : { name: 'site/web', start: '/bin/web', ...spec });
    expect(diagnostics, yaml).toEqual([]);
  }
});
