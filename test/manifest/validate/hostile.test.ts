import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../../src/files/package-path.js';
import { fixManifest } from '../../../src/manifest/fix/fix.js';
import { loadLibxml2 } from '../../../src/manifest/grammar/libxml2.js';
import { validateManifest } from '../../../src/manifest/validate/validate.js';
import { readXml } from '../../../src/manifest/xml/read.js';
import { PLATFORMS } from '../../../src/text/platform-names.js';
import { solops } from '../../support/cli.js';
import { scratchFolder } from '../../support/scratch.js';
import { bundle, group, include, manifest, propval, template } from './manifests.js';

const times = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index)).join('');

it('refuses what is past a limit, within a 512 MB heap', async () => {
  const laughs = `<!ENTITY e0 "">${times(15, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`)}`;
  const ranges = `<constraints>${times(3000, (n) => `<range min="${n}" max="${n}"/>`)}</constraints>`;
  const counts = `<property name="a" type="count"><count_list>${'<value_node value="2999"/>'.repeat(3000)}</count_list></property>`;
  const files = {
    'entities.xml': manifest({ name: '&e15;' }).replace('.1">', `.1" [${laughs}]>`),
    'nesting.xml': bundle('<a>'.repeat(100_000)),
    'size.xml': ' '.repeat(9 * 1024 * 1024),
    'nodes.xml': bundle('<a/>'.repeat(300_000)),
    'attributes.xml': bundle(`<a ${times(200, (n) => `a${n}="" `)}/>`),
    'name.xml': manifest({ name: 'n'.repeat(3000) }),
    'errors.xml': bundle('<a/>'.repeat(2000)),
    'includes.xml': bundle(include('fan0.inc')),
    'instances.xml': manifest({
      after:
        group(times(2000, (n) => propval(`p${n}`, 'count', '1'))) +
        times(2000, (n) => `<instance name="i${n}" enabled="true"/>`),
    }),
    'ranges.xml': manifest({
      after:
        group(counts) +
        template(`<pg_pattern name="config"><prop_pattern name="a">${ranges}</prop_pattern></pg_pattern>`),
    }),
  };
  const fans = Array.from({ length: 10 }, (_, n) => [`fan${n}.inc`, bundle(include(`fan${n + 1}.inc`).repeat(10))]);
  const folder = scratchFolder({ ...files, ...Object.fromEntries(fans) });
  const { stdout, exitCode } = await solops(['validate', '--json', folder], {
    env: { NODE_OPTIONS: '--max-old-space-size=512' },
  });
  const refused = JSON.parse(stdout).files.filter(({ diagnostics }) =>
    diagnostics.some(({ rule }) => rule === 'limit'),
  );
  expect(refused.map(({ path }) => path)).toEqual(
    Object.keys(files)
      .sort()
      .map((name) => join(folder, name)),
  );
  expect(exitCode).toBe(1);
});

describe('mutated and truncated manifests', () => {
  const seeds = ['jws', 'postgres', 'worker', 'site-profile'].map((name) =>
    readFileSync(packagePath('manifests', `${name}.xml`), 'utf8'),
  );
  const pieces = [
    '<',
    '>',
    '"',
    "'",
    '&',
    '&e;',
    '&#1;',
    '/',
    '%{',
    ',',
    '-',
    '<!--',
    '<![CDATA[',
    ']]>',
    '<?a?>',
    '\u201d',
    '\u00a0',
    '\ud800',
    '\0',
    '\r',
    ' ',
    '__proto__',
    'constructor',
    '<instance/>',
    '<template/>',
    '',
  ];
  const edit = fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 8, 60), fc.constantFrom(...pieces));
  const mutant = fc
    .tuple(fc.constantFrom(...seeds), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([seed, edits]) =>
      edits.reduce(
        (text, [at, length, piece]) =>
          text.slice(0, at % text.length) + piece + text.slice((at % text.length) + length),
        seed,
      ),
    );

  it('get a report whose verdict follows from its diagnostics', async () => {
    const property = fc.asyncProperty(mutant, fc.constantFrom(...PLATFORMS), async (xml, platform) => {
      const { valid, diagnostics } = await validateManifest(Buffer.from(xml), { platform });
      expect(valid).toBe(diagnostics.every(({ severity }) => severity === 'warning'));
      for (const { line, column, help } of diagnostics) expect(line > 0 && column > 0 && help !== '').toBe(true);
    });
    await fc.assert(property, { numRuns: 1000 });
  });

  it('are called malformed by our reader only when libxml2 agrees', async () => {
    const libxml2 = await loadLibxml2();
    const property = fc.property(mutant, (xml) => {
      try {
        readXml(xml);
      } catch (error) {
        // libxml2 takes a zero byte for the end of the file.
        if (error.rule === 'xml-syntax' && !xml.includes('\0')) expect(libxml2.judge(xml).wellFormed).toBe(false);
      }
    });
    fc.assert(property, { numRuns: 1000 });
  });

  it('need no second fix', async () => {
    const property = fc.asyncProperty(mutant, async (xml) => {
      const { bytes } = await fixManifest(Buffer.from(xml));
      expect((await fixManifest(bytes)).fixes).toEqual([]);
    });
    await fc.assert(property, { numRuns: 300 });
  });

  it('are never valid when cut off', async () => {
    const xml = manifest().trimEnd();
    for (let length = 0; length < xml.length; length += 1)
      expect((await validateManifest(xml.slice(0, length))).valid).toBe(false);
  });
});
