import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PASTED_FORMS, UNKNOWN_FORMS } from '../support/pasted-forms.js';
import { findIn, HEALTHY, UNHEALTHY, verdictOn } from './outputs.js';

const BEST_FIRST = ['ok', 'warning', 'unknown', 'critical'];
const FORMS = Object.entries(PASTED_FORMS);
const idsIn = (text: string) => findIn([text]).flatMap(({ id, severity }) => (severity === 'note' ? [] : id));

it.each(UNHEALTHY)('judges bare output of %s', (_, text, verdict) => expect(verdictOn(text)).toBe(verdict));

describe.each(FORMS)('pasted %s', (_, paste) => {
  it('has the findings of the bare output, and no others', () => {
    for (const [command, text] of [...UNHEALTHY, ...HEALTHY]) {
      expect.soft(idsIn(paste(text, command)), paste(text, command)).toEqual(idsIn(text));
    }
  });
});

it.each(FORMS)('never judges output pasted %s better for a healthy one beside it', (_, paste) => {
  const placements = fc.constantFrom('before', 'after', 'in the same paste', 'in another file');
  const others = fc.tuple(fc.constantFrom(...HEALTHY), fc.constantFrom(...FORMS.map(([, form]) => form), String));
  for (const [command, text, verdict] of UNHEALTHY) {
    const property = fc.property(others, placements, ([[healthyCommand, healthyText], pasteHealthy], placement) => {
      const [bad, good] = [paste(text, command), pasteHealthy(healthyText, healthyCommand)];
      const files = {
        before: [`${good}\n${bad}`],
        after: [`${bad}\n${good}`],
        'in the same paste': [paste(`${text}\n${healthyText}`, `${command}; ${healthyCommand}`)],
        'in another file': [good, bad],
      }[placement];
      expect(BEST_FIRST.indexOf(verdictOn(...files)), files.join('\n')).toBeGreaterThanOrEqual(
        BEST_FIRST.indexOf(verdict),
      );
    });
    fc.assert(property, { numRuns: Number(process.env.RUNS ?? 6) });
  }
});

it.each(Object.entries(UNKNOWN_FORMS))('does not pass over output that is %s', (_, paste) => {
  for (const [, text] of UNHEALTHY) {
    for (const file of [paste(text), `# zpool status -x\nall pools are healthy\n# cat notes\n${paste(text)}# \n`]) {
      expect.soft(verdictOn(file), file).not.toBe('ok');
    }
  }
});
