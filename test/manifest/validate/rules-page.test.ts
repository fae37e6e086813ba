import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { rulesPage } from '../../../scripts/docs/rules-page.js';
import { packagePath } from '../../../src/files/package-path.js';

it('docs/rules.md is current; `npm run docs` rewrites it', () => {
  expect(readFileSync(packagePath('docs', 'rules.md'), 'utf8')).toBe(rulesPage());
});
