import { readdirSync } from 'node:fs';
import { packagePath } from '../../src/files/package-path.js';

/** The path of every page, from the project's root. */
export function listPages(): string[] {
  const topics = readdirSync(packagePath('docs')).filter((file) => file.endsWith('.md'));
  return ['README.md', 'CONTRIBUTING.md', ...topics.map((file) => `docs/${file}`)];
}
