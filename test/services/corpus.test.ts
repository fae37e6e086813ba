import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parseSvcs } from '../../src/services/parse/svcs.js';
import { parseSvcsExplain } from '../../src/services/parse/svcs-explain.js';
import { parseSvcsLong } from '../../src/services/parse/svcs-long.js';
import { CORPUS, describeNeeding } from '../support/needs.js';

const PARSERS = { svcs: parseSvcs, 'svcs-x': parseSvcsExplain, 'svcs-l': parseSvcsLong };

describeNeeding({ corpus: true }, 'the svcs outputs of the corpus', () => {
  for (const [kind, parse] of Object.entries(PARSERS)) {
    const folder = join(CORPUS, 'output', kind);
    it.each(readdirSync(folder).filter((name) => name.endsWith('.txt')))(`${kind}/%s`, (name) => {
      const expected = JSON.parse(readFileSync(join(folder, name.replace(/txt$/, 'json')), 'utf8'));
      expect(parse(readFileSync(join(folder, name), 'utf8'))).toMatchObject({ ...expected, warnings: [] });
    });
  }
});
