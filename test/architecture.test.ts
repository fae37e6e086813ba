import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { packagePath } from '../src/files/package-path.js';

/** From the top down. Folders on one level may not import one another. */
const LEVELS = [
  ['bin', 'index.ts'],
  ['cli'],
  ['tui'],
  ['health'],
  ['open-host.ts'],
  ['demo'],
  ['zones'],
  ['services', 'faults', 'pools', 'dhcp'],
  ['manifest'],
  ['sources'],
  ['recording', 'paste'],
  ['host'],
  ['files'],
  ['text'],
];
const IMPORT = /(?:from|import\(?) ?'([^']+)'/g;

const layerOf = (path: string) => path.split('/')[0].replace(/\.js$/, '.ts');
const levelOf = (path: string) => LEVELS.findIndex((layers) => layers.includes(layerOf(path)));

const files = readdirSync(packagePath('src'), { recursive: true, encoding: 'utf8' }).filter((file) =>
  /\.tsx?$/.test(file),
);
const imports = files.flatMap((file) =>
  [...readFileSync(packagePath('src', file), 'utf8').matchAll(IMPORT)].map(([, target]) => ({ file, target })),
);

it('puts every source file on a level', () => {
  expect(files.filter((file) => levelOf(file) === -1)).toEqual([]);
});

const inside = imports
  .filter(({ target }) => target.startsWith('.') && !target.endsWith('.json'))
  .map(({ file, target }) => ({ file, target: join(dirname(file), target) }));

it('has imports point down', () => {
  const crossing = inside.filter(({ file, target }) => layerOf(file) !== layerOf(target));
  expect(crossing.length).toBeGreaterThan(100);
  expect(crossing.filter(({ file, target }) => levelOf(target) <= levelOf(file))).toEqual([]);
});

it.each([
  ['host', /^(execa|node:child_process)$/],
  ['tui', /^(ink|react)$/],
  ['cli', /^commander$/],
])('lets only %s import %s', (layer, modules) => {
  const users = imports.filter(({ target }) => modules.test(target)).map(({ file }) => layerOf(file));
  expect([...new Set(users)]).toEqual([layer]);
});

it('has no import cycle, even of types alone', () => {
  const moduleOf = (path: string) => path.replace(/\.(?:js|tsx?)$/, '');
  const done = new Set<string>();
  const cycles: string[] = [];
  const visit = (module: string, trail: string[]) => {
    if (trail.includes(module)) cycles.push([...trail.slice(trail.indexOf(module)), module].join(' > '));
    if (trail.includes(module) || done.has(module)) return;
    for (const { target } of inside.filter(({ file }) => moduleOf(file) === module)) {
      visit(moduleOf(target), [...trail, module]);
    }
    done.add(module);
  };
  for (const file of files) visit(moduleOf(file), []);
  expect(cycles).toEqual([]);
});

it.each(['services', 'faults', 'pools', 'dhcp'])('gives %s the shape of every subject', (subject) => {
  const parts = ['commands', 'model', 'queries', 'outputs', 'findings', 'metrics', 'source', 'plans/plan'];
  expect(files).toEqual(expect.arrayContaining(parts.map((part) => `${subject}/${part}.ts`)));
});
