import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fixManifest } from '../../../src/manifest/fix/fix.js';
import { validateManifest } from '../../../src/manifest/validate/validate.js';
import { CORPUS, describeNeeding } from '../../support/needs.js';

function rowsOf(folder: string) {
  const [header, ...rows] = readFileSync(join(CORPUS, 'smf', folder, 'verdicts.tsv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return rows.map((cells) => {
    const row = Object.fromEntries(header.map((column, index) => [column, cells[index]]));
    const path = join(CORPUS, 'smf', folder, row.file);
    return { ...row, path, bytes: readFileSync(path) };
  });
}

describeNeeding({ corpus: true }, 'the reference manifests', () => {
  it('get their first error on the listed line, for at least 90% of the invalid cases', async () => {
    const invalid = rowsOf('cases').filter(({ verdict }) => verdict === 'invalid');
    const misses = [];
    for (const { bytes, path, line } of invalid) {
      const { diagnostics } = await validateManifest(bytes, { path });
      if (diagnostics.find(({ severity }) => severity === 'error')?.line !== Number(line)) misses.push(path);
    }
    expect(invalid.length).toBeGreaterThan(100);
    expect(misses.length / invalid.length, misses.join('\n')).toBeLessThanOrEqual(0.1);
  });

  it('that vendors ship get only the warnings that hold, and nothing to fix', async () => {
    const rules = new Set();
    for (const { bytes, path, platform } of rowsOf('real').filter(({ verdict }) => verdict === 'valid')) {
      for (const { rule } of (await validateManifest(bytes, { path, platform })).diagnostics) rules.add(rule);
      expect((await fixManifest(bytes, { platform })).fixes, path).toEqual([]);
    }
    expect([...rules].sort()).toEqual(['include-skipped', 'no-instance', 'placeholder']);
  });

  it("never need libxml2's own wording to explain a mutant", async () => {
    for (const line of readFileSync(join(CORPUS, 'smf/mutants.jsonl'), 'utf8').trim().split('\n')) {
      const { name, xml } = JSON.parse(line);
      expect(
        (await validateManifest(xml)).diagnostics.map(({ rule }) => rule),
        name,
      ).not.toContain('dtd');
    }
  });
});
