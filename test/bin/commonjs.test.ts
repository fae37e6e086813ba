import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { toCommonJs } from '../../scripts/build/commonjs.js';

it("exports a chunk's values under their names, with no getter", async () => {
  const chunk = 'var limit = 3;\nfunction twice2(n) {\n  return n * 2;\n}\nexport {\n  limit,\n  twice2 as twice\n};\n';
  const module = { exports: {} };
  runInNewContext(await toCommonJs(chunk, 'node20'), { module });
  expect(Object.getOwnPropertyDescriptor(module.exports, 'limit')?.value).toBe(3);
  expect(module.exports.twice(4)).toBe(8);
});

it.each(['var count = 0;', 'var count;'])('refuses to export a variable that changes: %s', async (declaration) => {
  const chunk = `${declaration}\nfunction add() {\n  count += 1;\n}\nexport {\n  add,\n  count\n};\n`;
  await expect(toCommonJs(chunk, 'node20')).rejects.toThrow(/constant/);
});
