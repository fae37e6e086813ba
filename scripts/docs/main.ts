// `npm run docs [PAGE...]` writes the generated pages, and fills in what the examples print.
import { existsSync, readFileSync } from 'node:fs';
import { normalize } from 'node:path';
import { packagePath } from '../../src/files/package-path.js';
import { writeFileAtomically } from '../../src/files/write-file.js';
import { FOLDER_PREFIX } from './example-shell.js';
import { ExampleError, fillExamples } from './fill-examples.js';
import { keysPage } from './keys-page.js';
import { listPages } from './pages.js';
import { rulesPage } from './rules-page.js';

const GENERATED: Record<string, () => string> = { 'docs/keys.md': keysPage, 'docs/rules.md': rulesPage };

const named = process.argv.slice(2).map((path) => normalize(path));
for (const path of named.length > 0 ? named : listPages()) {
  try {
    await update(path);
  } catch (error) {
    if (!(error instanceof ExampleError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}

async function update(path: string): Promise<void> {
  if (!existsSync(path)) throw new ExampleError(`${path}: there is no such page`);
  const before = readFileSync(path, 'utf8');
  const after = GENERATED[path]?.() ?? (await fillExamples(path, before));
  if (after === before) return;
  refusePassingDetails(path, before, after);
  if (readFileSync(path, 'utf8') !== before) throw new ExampleError(`${path}: edited while its examples ran`);
  writeFileAtomically(path, after);
  console.log(`Wrote ${path}`);
}

/** Output with today's date or one of this machine's folders would drift on the next day or the next machine. */
function refusePassingDetails(path: string, before: string, after: string): void {
  const today = new Date().toISOString().slice(0, 10);
  const details = [FOLDER_PREFIX, packagePath('demo'), packagePath('dist'), today, today.replaceAll('-', '')];
  const found = details.find((detail) => after.includes(detail) && !before.includes(detail));
  if (found) throw new ExampleError(`${path}: an example prints ${found}, which will differ on another run`);
}
