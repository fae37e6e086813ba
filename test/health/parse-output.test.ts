import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseOutput } from '../../src/health/saved/parse-output.js';
import { KINDS, OUTPUT_KINDS } from '../../src/health/saved/read-outputs.js';
import { decodeText } from '../../src/text/decode.js';
import { InputError } from '../../src/text/errors.js';
import { CORPUS, describeNeeding } from '../support/needs.js';
import { PASTED_FORMS } from '../support/pasted-forms.js';
import { SAVED_FORMS } from '../support/saved-forms.js';

describe('parseOutput', () => {
  it('names the kind that it found', async () => {
    expect(await parseOutput('auto', '10.0.2.0\n')).toEqual({
      kind: 'pntadm-list',
      networks: ['10.0.2.0'],
      warnings: [],
    });
  });

  it.each([
    ['', 'it is empty'],
    ['\n\nDear all,', 'line 3: cannot tell which command printed this: it starts with "Dear all,"'],
    ['<?xml version="1.0"?>', 'XML'],
  ])('cannot tell the kind of %j', (text, reason) => expect(parseOutput('auto', text)).rejects.toThrow(reason));

  it.each(OUTPUT_KINDS)('%s refuses prose and error messages', async (kind) => {
    for (const text of ['Dear all,\nthe server is slow.\n', 'bash: zpool: command not found\n', '{"pools":[]}\n']) {
      await expect(parseOutput(kind, text), text).rejects.toThrow(InputError);
    }
  });

  it('refuses a kind that does not exist', () => expect(parseOutput('constructor', '')).rejects.toThrow('no kind'));
});

describeNeeding({ corpus: true }, 'every output in the corpus', () => {
  const outputsOf = (kind: string) => {
    const folder = ['output', 'disks', 'zones'].map((suite) => join(CORPUS, suite, kind)).find(existsSync);
    const names = readdirSync(folder).filter((name) => name.endsWith('.txt'));
    expect(names).not.toEqual([]);
    return names.map((name) => ({ name, text: readFileSync(join(folder, name), 'utf8') }));
  };
  // A prompt above the text moves the lines that warnings point to.
  const read = (kind, text: string) =>
    parseOutput(kind, text).then(
      (parsed) => ({ ...parsed, warnings: parsed.warnings.map(({ message }) => message) }),
      (error) => error.message,
    );
  const withSingleBlanks = (parsed) =>
    JSON.parse(
      JSON.stringify(parsed, (key, value) => (key === 'comment' ? (value?.replace(/\s+/g, ' ') ?? null) : value)),
    );
  // Nothing in these says which command printed them.
  const isAnonymous = (text: string) => ['', 'no pools available'].includes(text.trim());

  const inCorpus = KINDS.filter(({ name }) => name !== 'fma-message').map(({ name, command }) => [name, command]);

  describe.each(inCorpus)('of kind %s', (kind, command) => {
    it('reads the same under auto, and in each form that people save it', async () => {
      for (const { name, text } of outputsOf(kind)) {
        const clean = await read(kind, text);
        expect(clean, name).toMatchObject({ kind });
        for (const [form, save] of Object.entries({ 'no change': String, ...SAVED_FORMS })) {
          const saved = decodeText(Buffer.from(save(text)), { lenient: true });
          // A tab inside a value, as in a pntadm comment, cannot be told from the blanks that it became.
          const comparable = form.includes('tab') ? withSingleBlanks : (value) => value;
          const kinds = isAnonymous(text) ? [kind] : [kind, 'auto'];
          for (const given of kinds) {
            expect
              .soft(comparable(await read(given, saved)), `${name} with ${form}, as ${given}`)
              .toEqual(comparable(clean));
          }
        }
      }
    });

    it('reads the same in each form that people paste it', async () => {
      const comparable = ({ skipped: _, ...parsed }) => withSingleBlanks(parsed);
      for (const { name, text } of outputsOf(kind).filter((output) => !isAnonymous(output.text))) {
        const clean = comparable(await read(kind, text));
        for (const [form, paste] of Object.entries(PASTED_FORMS)) {
          // Only the command says that addresses or bare figures are ours.
          if (form === 'below a command that ran it' && kind === 'pntadm-list') continue;
          const pasted = await read('auto', paste(text.replace(/\n*$/, '\n'), command));
          expect.soft(typeof pasted === 'string' ? pasted : comparable(pasted), `${name} ${form}`).toEqual(clean);
        }
      }
    });

    it('is refused by name by the parser of every other kind', async () => {
      for (const { name, text } of outputsOf(kind).filter((output) => !isAnonymous(output.text))) {
        for (const other of OUTPUT_KINDS.filter((candidate) => candidate !== kind)) {
          const refusal = expect.stringContaining(`it looks like \`${command}\` output`);
          expect.soft(await read(other, text), `${name} as ${other}`).toEqual(refusal);
        }
      }
    });
  });
});
