import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import solops from '../../package.json' with { type: 'json' };

const PACKAGE_FOLDER = /^(?:.*\/)?node_modules\/(?:@[^/]+\/)?[^/]+/;
const NOTICE_FILE = /^(licen[cs]e|copying|notice)/i;

interface Package {
  name: string;
  version: string;
  license: string;
  author?: string | { name: string };
  folder: string;
}

/** The packages that these files belong to, each version once. */
export function bundledPackages(bundledFiles: string[]): Package[] {
  const packages = new Map<string, Package>();
  for (const folder of new Set(bundledFiles.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []))) {
    const found = { ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')), folder };
    packages.set(`${found.name} ${found.version}`, found);
  }
  return [...packages.keys()].sort().flatMap((key) => packages.get(key) ?? []);
}

/** Writes a CycloneDX list for vulnerability scanners, since `npm audit` sees nothing inside a bundle. */
export function writeBillOfMaterials(path: string, packages: Package[]): void {
  const component = (type: string, { name, version, license }: Omit<Package, 'folder'>) => {
    const purl = `pkg:npm/${name.replace('@', '%40')}@${version}`;
    return { type, name, version, purl, licenses: [{ expression: license }] };
  };
  const metadata = { component: component('application', solops) };
  const components = packages.map((one) => component('library', one));
  const bill = { bomFormat: 'CycloneDX', specVersion: '1.5', version: 1, metadata, components };
  writeFileSync(path, `${JSON.stringify(bill, null, 2)}\n`);
}

export function writeNotices(path: string, packages: Package[]): void {
  const sections = ['solops bundles the following packages.', ...packages.map(noticeOf)];
  writeFileSync(path, sections.join(`\n\n${'='.repeat(80)}\n`));
}

function noticeOf({ name, version, license, author, folder }: Package): string {
  const files = readdirSync(folder).filter((file) => NOTICE_FILE.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length > 0) return [`${name} ${version} (${license})`, ...texts].join('\n\n');
  if (license !== 'MIT' || !author) throw new Error(`${name} ships no licence text`);
  // Some MIT packages only name their licence and its holder.
  const holder = typeof author === 'string' ? author : author.name;
  const terms = readFileSync('LICENSE', 'utf8').replace(/^Copyright .*$/m, `Copyright (c) ${holder}`);
  return `${name} ${version} (MIT)\n\n${terms.trim()}`;
}
