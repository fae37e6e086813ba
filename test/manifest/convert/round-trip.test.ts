import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../../src/files/package-path.js';
import { manifestToSpec } from '../../../src/manifest/convert/from-manifest.js';
import { generateManifest } from '../../../src/manifest/generate/generate.js';
import { parseSpec } from '../../../src/manifest/spec/read.js';
import { specToYaml } from '../../../src/manifest/spec/to-yaml.js';
import type { Platform } from '../../../src/text/platform-names.js';
import { CORPUS, describeNeeding } from '../../support/needs.js';
import { scratchFolder } from '../../support/scratch.js';
import { meaningOf } from '../generate/meaning.js';

const DOCTYPE = '<!DOCTYPE service_bundle SYSTEM "/usr/share/lib/xml/dtd/service_bundle.dtd.1">';
const START = '<exec_method type="method" name="start" exec="/a" timeout_seconds="60"/>';
const STOP = '<exec_method type="method" name="stop" exec=":kill" timeout_seconds="60"/>';

const bundle = (inside: string, type = 'manifest') =>
  `${DOCTYPE}<service_bundle type="${type}" name="b">${inside}</service_bundle>`;
const service = (inside: string) => `<service name="site/a" type="service" version="1">${inside}</service>`;

async function roundTrip(source: string | Buffer, options: { path?: string; platform?: Platform } = {}) {
  const { spec, report } = await manifestToSpec(source, options);
  expect(report.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const { xml, diagnostics } = await generateManifest(parseSpec(specToYaml(spec)).spec, { path: options.path });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return xml;
}

describeNeeding({ corpus: true }, 'real manifests', () => {
  it('all keep their meaning through manifest, spec and manifest', async () => {
    const folder = join(CORPUS, 'smf', 'real');
    const rows = readFileSync(join(folder, 'verdicts.tsv'), 'utf8').trim().split('\n');
    const valid = rows.map((row) => row.split('\t')).filter(([, , verdict]) => verdict === 'valid');
    expect(valid.length).toBeGreaterThan(200);
    for (const [file, platform] of valid) {
      const path = join(folder, file);
      const original = readFileSync(path);
      expect.soft(meaningOf(await roundTrip(original, { path, platform })), file).toEqual(meaningOf(original));
    }
  });
});

describe('synthetic manifests', () => {
  it.each(['every-element.xml', 'solaris11.xml'])('%s keeps its meaning', async (name) => {
    const original = readFileSync(packagePath('test', 'fixtures', 'smfgen', name));
    expect(meaningOf(await roundTrip(original))).toEqual(meaningOf(original));
  });

  it.each([
    ['no instance, model, stop method or dependency', bundle(service(START))],
    [
      'a stop method on the instance only',
      bundle(service(`${START}<instance name="a" enabled="true">${STOP}</instance>`)),
    ],
    [
      'a start method on the instance only',
      bundle(service(`${STOP}<instance name="a" enabled="true">${START}</instance>`)),
    ],
    ['no service', bundle('')],
    ['nested bundles', bundle(`<service_bundle type="manifest" name="c">${service('')}</service_bundle>`)],
    [
      'a profile that leaves out types and `enabled`',
      bundle(
        service(
          '<instance name="a"><property_group name="g"><propval name="p" value="1"/></property_group></instance>',
        ),
        'profile',
      ),
    ],
  ])('gains nothing with %s', async (_, original) => {
    expect(meaningOf(await roundTrip(original))).toEqual(meaningOf(original));
  });

  it('folds in what is included', async () => {
    const include = '<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="part.xml"/>';
    const path = join(scratchFolder({ 'part.xml': service('') }), 'main.xml');
    expect(meaningOf(await roundTrip(bundle(include), { path }))).toEqual(meaningOf(bundle(service(''))));
  });

  it('does not turn a bare path, which svccfg reads as a service, into a file', async () => {
    const fmri = '<service_fmri value="/etc/conf"/>';
    const dependency = `<dependency name="d" grouping="require_all" restart_on="none" type="path">${fmri}</dependency>`;
    expect(await roundTrip(bundle(service(dependency)))).toContain('"svc:/etc/conf"');
  });

  it('gives no spec for an invalid manifest', async () => {
    const { spec, report } = await manifestToSpec(bundle(service('<bogus/>')));
    expect(spec).toBeUndefined();
    expect(report.valid).toBe(false);
  });

  it('is told apart from a changed one by the judge', () => {
    const original = readFileSync(packagePath('test', 'fixtures', 'smfgen', 'every-element.xml'), 'utf8');
    const changes = [
      ['restart_on="refresh"', 'restart_on="none"'],
      [' override="true"', ''],
      ['<single_instance/>', ''],
      ['"first"/><value_node value="second"', '"second"/><value_node value="first"'],
      ['Everything', 'Anything'],
    ];
    for (const [from, to] of changes) expect(meaningOf(original.replace(from, to))).not.toEqual(meaningOf(original));
  });
});
