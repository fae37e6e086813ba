import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { packagePath } from '../../../src/files/package-path.js';
import { manifestToSpec } from '../../../src/manifest/convert/from-manifest.js';
import { unitToSpec } from '../../../src/manifest/convert/systemd/from-unit.js';
import { parseTritonJson } from '../../../src/manifest/convert/triton/json.js';
import { tritonToSpec } from '../../../src/manifest/convert/triton/to-spec.js';
import { generateManifest } from '../../../src/manifest/generate/generate.js';
import { parseSpec } from '../../../src/manifest/spec/read.js';
import { SolopsError } from '../../../src/text/errors.js';

const RUNS = Number(process.env.SOLOPS_FUZZ_RUNS ?? 300);
const SCRAPS = [
  ...'\n \t\\"\'[]{}:,-?#%;=|>'.split(''),
  ...[
    '&a ',
    '*a',
    '<<: ',
    '!!set ',
    '!!omap ',
    '!!binary ',
    '!!timestamp ',
    '? ',
    'null',
    '${',
    '${queues}',
    '__proto__',
    '\ud800',
    '---\n',
  ],
];

const edit = fc.record({
  at: fc.nat(),
  removed: fc.constantFrom(0, 0, 1, 8, 40, 1e6),
  added: fc.constantFrom('', ...SCRAPS),
});

function mutated(text: string) {
  const apply = (current, { at, removed, added }) => {
    const start = at % (current.length + 1);
    return current.slice(0, start) + added + current.slice(start + removed);
  };
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => edits.reduce(apply, text));
}

const sample = (path: string) => readFileSync(packagePath(path), 'utf8');
const TRITON =
  '{"ident":"a","label":"A","user":"u","start":{"exec":"/a","environment":{"A":"b"}},"dependencies":["b"]}';

it.each([
  ['a spec', sample('manifests/postgres.yaml'), (text) => parseSpec(text).spec],
  [
    'a spec with a base',
    sample('manifests/worker.yaml'),
    (text) => parseSpec(text, { file: packagePath('manifests/a.yaml') }).spec,
  ],
  ['a unit', sample('test/fixtures/smfgen/shop.service'), (text) => unitToSpec(text, 'a.service').spec],
  ['a manifest', sample('test/fixtures/smfgen/every-element.xml'), async (text) => (await manifestToSpec(text)).spec],
  ['the JSON of npm smfgen', TRITON, (text) => tritonToSpec(parseTritonJson(text, 'a.json') ?? {}).spec],
])('%s, mutated or cut off, gives a result or a clear error', async (_, original, read) => {
  let written = 0;
  const survives = fc.asyncProperty(mutated(original), async (text) => {
    try {
      const spec = await read(text);
      if (spec && (await generateManifest(spec)).xml) written += 1;
    } catch (error) {
      if (!(error instanceof SolopsError)) throw error;
    }
  });
  await fc.assert(survives, { seed: 11, numRuns: RUNS });
  expect(written).toBeGreaterThan(0);
  expect(Object.keys(Object.prototype)).toEqual([]);
});
