import { expect, it } from 'vitest';
import * as z from 'zod/mini';
import { checkShape } from '../../src/text/shape.js';
import { parseYaml } from '../../src/text/yaml.js';
import { Budget, placeOf, plainValue } from '../../src/text/yaml-tree.js';

const parse = (text: string) => parseYaml(text, { file: 'a.yaml', budget: new Budget('configuration') });

it('puts each fault of shape on its line', () => {
  const schema = z.strictObject({ limits: z.strictObject({ warning: z.number(), level: z.enum(['low', 'high']) }) });
  const tree = parse('# Limits\r\nlimits:\r\n  warnin: 1\r\n  level: hihg\r\n');
  const { problems } = checkShape(schema, plainValue(tree), { subject: 'the configuration' });
  expect(problems.map(({ path, message, help }) => [placeOf(tree, path).line, message, help])).toEqual([
    [2, '`limits.warning` is missing', undefined],
    [4, '`limits.level` must be `low` or `high`, not `hihg`', 'Did you mean `high`?'],
    [3, 'unknown key `warnin` in `limits`', 'Did you mean `warning`?'],
  ]);
});

it('gives nothing for a file of comments, and refuses a second document', () => {
  expect(parse('# Nothing yet\n')).toBeUndefined();
  expect(() => parse('a: 1\n---\nb: 2')).toThrow('a.yaml:2:1: a configuration is one YAML document');
});

it('reads 64 levels and refuses more, in either style', () => {
  expect(parse(`${'['.repeat(64)}a${']'.repeat(64)}`)).toBeDefined();
  expect(parse(`${'- '.repeat(64)}a`)).toBeDefined();
  for (const piece of ['[', '- ']) expect(() => parse(`\n${piece.repeat(100_000)}`)).toThrow(/^a.yaml:2: .*64 levels/);
});
