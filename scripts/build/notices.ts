import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^(?:.*\/)?node_modules\/(?:@[^/]+\/)?[^/]+/;
const NOTICE_FILE = /^(licen[cs]e|copying|notice)/i;

/** Writes the licence of every package that has code in the bundle. */
export function writeNotices(path: string, bundledFiles: string[]): void {
  const folders = new Set(bundledFiles.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  const notices = [...new Set([...folders].map(noticeOf))].sort();
  writeFileSync(path, ['solops bundles the following packages.', ...notices].join(`\n\n${'='.repeat(80)}\n`));
}

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => NOTICE_FILE.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length > 0) return [`${name} ${version} (${license})`, ...texts].join('\n\n');
  if (license !== 'MIT' || !author) throw new Error(`${name} ships no licence text`);
  // Some MIT packages only name their licence and its holder.
  const terms = readFileSync('LICENSE', 'utf8').replace(/^Copyright .*$/m, `Copyright (c) ${author.name ?? author}`);
  return `${name} ${version} (MIT)\n\n${terms.trim()}`;
}
