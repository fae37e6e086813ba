import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { packagePath } from '../src/files/package-path.js';
import * as library from '../src/index.js';

const TYPES = packagePath('dist', 'types');
const read = (file: string) => readFileSync(`${TYPES}/${file}`, 'utf8').replace(/\/\*\*.*?\*\//gs, '');
const files = readdirSync(TYPES, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.d.ts'));
const declarations = files.map(read).join('\n');
const namesAfter = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), ([, name]) => name);

it('exports every planner', () => {
  const folders = readdirSync(packagePath('src'), { recursive: true, encoding: 'utf8' });
  const sources = folders.filter((file) => /\/plans\/.*\.ts$/.test(file));
  const code = sources.map((file) => readFileSync(packagePath('src', file), 'utf8')).join('\n');
  const planners = namesAfter(code, /^export (?:async )?function ((?:plan|prepare)[A-Z]\w*)/gm);
  expect(planners.length).toBeGreaterThan(25);
  // These are reached through planServiceAction, which also puts the services in a safe order.
  const isForSeveralServices = (name) => /^plan(?:Enable|Disable|Restart|Refresh|Clear|Delete)All$/.test(name);
  expect(planners.filter((name) => !(name in library) && !isForSeveralServices(name))).toEqual([]);
});

it('exports every type that a public function takes or returns', () => {
  const ownTypes = new Set(namesAfter(declarations, /^(?:export )?(?:declare )?(?:interface|type|class) (\w+)/gm));
  const exported = new Set(read('index.d.ts').match(/\w+/g));
  const signatures = [...declarations.matchAll(/^export declare (?:function|const) (\w+)(.*?);\n(?![ }])/gms)];
  const publicOnes = signatures.filter(([, name]) => name in library);
  expect(publicOnes.length).toBeGreaterThan(60);
  const used = publicOnes.flatMap(([, , signature]) => signature.match(/\b[A-Z]\w+/g) ?? []);
  expect([...new Set(used)].filter((name) => ownTypes.has(name) && !exported.has(name))).toEqual([]);
});
