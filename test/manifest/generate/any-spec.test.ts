import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { packagePath } from '../../../src/files/package-path.js';
import { manifestToSpec } from '../../../src/manifest/convert/from-manifest.js';
import { generateManifest } from '../../../src/manifest/generate/generate.js';
import { parseSpec } from '../../../src/manifest/spec/read.js';
import { specToYaml } from '../../../src/manifest/spec/to-yaml.js';
import { validateManifest } from '../../../src/manifest/validate/validate.js';
import { describeNeeding } from '../../support/needs.js';
import { scratchFolder } from '../../support/scratch.js';
import { anySpec } from './arbitrary-spec.js';
import { descendants, meaningOf, treeOf } from './meaning.js';

const RUNS = Number(process.env.SOLOPS_FUZZ_RUNS ?? 150);

const child = (parent, name, key) =>
  parent?.children.find((element) => element.name === name && (key === undefined || element.attributes.name === key));

function expectContext(owner, written) {
  const context = child(owner, 'method_context');
  expect(context?.attributes.working_directory).toBe(written.working_directory);
  expect(child(context, 'method_credential')?.attributes.user).toBe(written.user);
  const variables = context
    ? descendants(context, 'envvar').map(({ attributes }) => [attributes.name, attributes.value])
    : [];
  expect(variables).toEqual(Object.entries(written.environment ?? {}));
}

/** Looks each value of the spec up in what libxml2 read. */
function expectValues(element, scope) {
  expectContext(element, scope);
  for (const name of ['start', 'stop', 'refresh'].filter((key) => scope[key] !== undefined && scope[key] !== false)) {
    const method = child(element, 'exec_method', name);
    const written = typeof scope[name] === 'string' ? { exec: scope[name] } : scope[name];
    expect(method.attributes.exec).toBe(written.exec);
    if (written.timeout !== undefined) expect(method.attributes.timeout_seconds).toBe(String(written.timeout));
    expectContext(method, written);
  }
  for (const [path, written] of Object.entries(scope.properties ?? {})) {
    const [group, name] = path.split('/');
    const property = child(element, 'property_group', group).children.find(
      ({ attributes }) => attributes.name === name,
    );
    const nodes = property.name === 'propval' ? [property] : descendants(property, 'value_node');
    expect(nodes.map(({ attributes }) => attributes.value)).toEqual([written.value ?? written].flat().map(String));
    if (written.type) expect(property.attributes.type).toBe(written.type);
  }
  for (const [name, { fmri, grouping }] of Object.entries(scope.dependencies ?? {})) {
    const dependency = child(element, 'dependency', name);
    expect(dependency.children.map(({ attributes }) => attributes.value)).toEqual(fmri);
    expect(dependency.attributes.grouping).toBe(grouping ?? 'require_all');
  }
  for (const key of ['common_name', 'description'].filter((name) => scope[name] !== undefined)) {
    expect(child(child(element, 'template'), key).children[0].text).toBe(scope[key]);
  }
}

describeNeeding({ programs: ['xmllint'] }, 'any spec', () => {
  it('fails with a message, or gives XML that we and xmllint accept and that reads back the same', async () => {
    const folder = scratchFolder();
    const files = [];
    let refused = 0;
    const holds = fc.asyncProperty(anySpec, async (spec) => {
      const { xml, diagnostics } = await generateManifest(spec);
      const errors = diagnostics.filter(({ severity, message }) => severity === 'error' && message !== '');
      expect(errors.length > 0).toBe(xml === undefined);
      expect(parseSpec(specToYaml(spec)).spec).toEqual(spec);
      if (xml === undefined) {
        refused += 1;
        return;
      }
      expect((await validateManifest(xml)).valid).toBe(true);
      files.push(join(folder, `${files.length}.xml`));
      writeFileSync(files.at(-1), xml);

      const service = child(treeOf(xml), 'service', spec.name);
      expectValues(service, spec);
      for (const [name, instance] of Object.entries(spec.instances ?? {})) {
        expectValues(child(service, 'instance', name), instance);
      }
      const again = await generateManifest(parseSpec(specToYaml((await manifestToSpec(xml)).spec)).spec);
      expect(meaningOf(again.xml)).toEqual(meaningOf(xml));
    });
    await fc.assert(holds, { seed: 7, numRuns: RUNS });
    expect(Math.min(files.length, refused)).toBeGreaterThan(RUNS / 5);

    const dtd = packagePath('dtd', 'illumos.dtd');
    const xmllint = await execa('xmllint', ['--noout', '--nonet', '--dtdvalid', dtd, ...files], { reject: false });
    expect(xmllint.exitCode, xmllint.stderr).toBe(0);
  });
});
