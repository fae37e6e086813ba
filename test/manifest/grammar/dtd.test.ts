import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, it } from 'vitest';
import { packagePath } from '../../../src/files/package-path.js';
import { Dtd } from '../../../src/manifest/grammar/dtd.js';
import { loadLibxml2 } from '../../../src/manifest/grammar/libxml2.js';
import { PLATFORMS } from '../../../src/text/platform-names.js';
import { CORPUS, describeNeeding } from '../../support/needs.js';
import { manifest } from '../validate/manifests.js';

const grammarOf = async (text: string) => new Dtd(await loadLibxml2(), { path: 'dtd', text }).grammar;

/** The order of alternatives means nothing. */
function canonical(value) {
  if (value instanceof Map) return Object.fromEntries([...value].map(([name, entry]) => [name, canonical(entry)]));
  if (value === undefined || typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(canonical);
  const copy = canonical(new Map(Object.entries(value)));
  copy.choices?.sort();
  if (copy.kind === 'choice') copy.parts.sort((a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b)));
  return copy;
}

it('reads declarations as they are written', async () => {
  const grammar = await grammarOf('<!ELEMENT a (b?, (c | x:d)*, e+)> <!ATTLIST a x:f (g | h) "g" i CDATA #REQUIRED>');
  expect(canonical(grammar)).toMatchObject({
    a: {
      content: 'elements',
      model: {
        kind: 'sequence',
        parts: [
          { name: 'b', optional: true, repeats: false },
          { kind: 'choice', optional: true, repeats: true, parts: [{ name: 'c' }, { name: 'x:d' }] },
          { name: 'e', optional: false, repeats: true },
        ],
      },
      attributes: {
        'x:f': { choices: ['g', 'h'], defaultValue: 'g', presence: 'optional' },
        i: { presence: 'required' },
      },
    },
  });
});

describeNeeding({ corpus: true }, 'our illumos DTD', () => {
  it.each([
    ['manifests', ''],
    ['profiles', '<!ENTITY % profile "INCLUDE"> <!ENTITY % manifest "IGNORE">'],
  ])('declares what the reference one does, for %s', async (_, switches) => {
    const read = (path: string) => grammarOf(switches + readFileSync(path, 'utf8').replace(/^<\?xml.*?\?>/, ''));
    const reference = await read(join(CORPUS, 'smf/dtd/illumos/service_bundle.dtd.1'));
    expect(reference.size).toBeGreaterThan(50);
    expect(canonical(await read(packagePath('dtd', 'illumos.dtd')))).toEqual(canonical(reference));
  });
});

describeNeeding({ programs: ['xmllint'] }, 'xmllint', () => {
  it.each(PLATFORMS)('can use our DTD for %s', async (platform) => {
    const args = ['--noout', '--nonet', '--dtdvalid', packagePath('dtd', `${platform}.dtd`), '-'];
    const lint = (input: string) => execa('xmllint', args, { input, reject: false });
    expect(await lint(manifest())).toMatchObject({ exitCode: 0, stderr: expect.not.stringContaining('error') });
    expect((await lint(manifest({ after: '<single_instance/>' }))).exitCode).not.toBe(0);
  });
});
