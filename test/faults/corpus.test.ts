import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parseFmadmConfig } from '../../src/faults/parse/fmadm-config.js';
import { parseFmadmFaulty } from '../../src/faults/parse/fmadm-faulty.js';
import { parseFmdump } from '../../src/faults/parse/fmdump.js';
import { CORPUS, describeNeeding } from '../support/needs.js';

const PARSERS = { 'fmadm-faulty': parseFmadmFaulty, 'fmadm-config': parseFmadmConfig, fmdump: parseFmdump };

describeNeeding({ corpus: true }, 'the fault manager outputs of the corpus', () => {
  for (const [kind, parse] of Object.entries(PARSERS)) {
    const folder = join(CORPUS, 'output', kind);
    for (const name of readdirSync(folder).filter((file) => file.endsWith('.txt'))) {
      it(`${kind}/${name}`, () => {
        const text = readFileSync(join(folder, name), 'utf8');
        const result = parse(text);
        expect(result).toMatchObject(JSON.parse(readFileSync(join(folder, name.replace(/txt$/, 'json')), 'utf8')));
        const messages = result.warnings.map((warning) => warning.message);
        expect(messages).toEqual(name.includes('cut-short') ? ['the report is cut off here'] : []);
        expect(parse(text.replaceAll('\t', '        '))).toEqual(result);
      });
    }
  }
});
