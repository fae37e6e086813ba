import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parseDhtadm } from '../../src/dhcp/parse/dhtadm.js';
import { parsePntadm } from '../../src/dhcp/parse/pntadm.js';
import { parsePntadmList } from '../../src/dhcp/parse/pntadm-list.js';
import { CORPUS, describeNeeding } from '../support/needs.js';

const PARSERS = { dhtadm: parseDhtadm, pntadm: parsePntadm, 'pntadm-list': parsePntadmList };

function expandTabs(text, width) {
  const expandLine = (line) =>
    line.split('\t').reduce((done, cell) => done + ' '.repeat(width - (done.length % width)) + cell);
  return text.split('\n').map(expandLine).join('\n');
}

describeNeeding({ corpus: true }, 'the DHCP outputs of the corpus', () => {
  for (const [kind, parse] of Object.entries(PARSERS)) {
    const folder = join(CORPUS, 'output', kind);
    for (const name of readdirSync(folder).filter((file) => file.endsWith('.txt'))) {
      it(`${kind}/${name}`, () => {
        const text = readFileSync(join(folder, name), 'utf8');
        const expected = JSON.parse(readFileSync(join(folder, name.replace(/txt$/, 'json')), 'utf8'));
        expect(parse(text)).toMatchObject({ ...expected, warnings: [] });
        if (JSON.stringify(expected).includes('\\t')) return;
        for (const spaced of [expandTabs(text, 8), expandTabs(text, 4), text.replaceAll('\t', '    ')]) {
          expect(parse(spaced.replace(/ +$/gm, ''))).toMatchObject({ ...expected, warnings: [] });
        }
      });
    }
  }
});
