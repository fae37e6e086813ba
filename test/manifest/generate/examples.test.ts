import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, it } from 'vitest';
import { packagePath } from '../../../src/files/package-path.js';
import { generateManifest } from '../../../src/manifest/generate/generate.js';
import { readSpec } from '../../../src/manifest/spec/read.js';
import { scratchFolder } from '../../support/scratch.js';
import { descendants, treeOf } from './meaning.js';

const namesEnding = (extension: string) =>
  readdirSync(packagePath('manifests'))
    .filter((file) => file.endsWith(extension))
    .map((file) => file.slice(0, -extension.length));

it('keeps a spec beside every example manifest', () => {
  expect(namesEnding('.xml')).toEqual(namesEnding('.yaml'));
});

it.each(namesEnding('.yaml'))('manifests/%s.xml is what its spec generates, without a warning', async (name) => {
  const { xml, diagnostics } = await generateManifest(readSpec(packagePath('manifests', `${name}.yaml`)).spec);
  expect(diagnostics).toEqual([]);
  expect(xml).toBe(readFileSync(packagePath('manifests', `${name}.xml`), 'utf8'));
});

it('runs the textfile loop through every verdict, and fails only when solops cannot run', async () => {
  const folder = scratchFolder({
    calls: '',
    'my solops': '#!/bin/sh\ncount=$(wc -l <calls)\necho "$*" >>calls\n[ $count -le 3 ] && exit $count\nexit 127\n',
  });
  chmodSync(join(folder, 'my solops'), 0o755);
  const variables = { solops: './my solops', output: 'a b.prom', interval: '0' };
  const { xml } = await generateManifest(
    readSpec(packagePath('manifests', 'solops-textfile.yaml'), { variables }).spec,
  );
  const tree = treeOf(xml);
  const env = Object.fromEntries(
    descendants(tree, 'envvar').map(({ attributes }) => [attributes.name, attributes.value]),
  );
  const [start] = descendants(tree, 'exec_method');

  const { exitCode } = await execa('/bin/sh', ['-c', `exec ${start.attributes.exec}`], {
    cwd: folder,
    env,
    reject: false,
  });
  expect(exitCode).toBe(1);
  expect(readFileSync(join(folder, 'calls'), 'utf8')).toBe('check --format prometheus --output a b.prom\n'.repeat(5));
});
