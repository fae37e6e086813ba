import { readdirSync, readFileSync } from 'node:fs';
import { execa } from 'execa';
import { expect, it } from 'vitest';
import { commandTree } from '../../src/cli/command-tree.js';
import { examplesOf } from '../../src/cli/examples.js';
import { createProgram } from '../../src/cli/program.js';
import { createSmfgenProgram } from '../../src/cli/smfgen/program.js';
import { packagePath } from '../../src/files/package-path.js';
import { describeNeeding } from '../support/needs.js';

const nodes = [await createProgram(), createSmfgenProgram()].flatMap((program) => commandTree(program));

it('gives every command a description and an example', () => {
  const lacking = nodes.filter(({ command }) => command.description() === '' || examplesOf(command).length === 0);
  expect(lacking.map(({ path }) => path.join(' '))).toEqual([]);
});

it('uses in each example only options that the command has', () => {
  const flagsBelow = (path: string[]) =>
    nodes
      .filter((node) => path.every((word, index) => node.path[index] === word))
      .flatMap(({ options }) => options.flatMap((option) => [option.short, option.long]));
  const unknown = nodes.flatMap(({ command, path }) =>
    examplesOf(command)
      .flatMap(
        (example) =>
          example
            .slice(example.indexOf(path[0]))
            .split('|')[0]
            .match(/(?<= )--[a-z-]+/g) ?? [],
      )
      .filter((flag) => !flagsBelow(path).includes(flag))
      .map((flag) => `${path.join(' ')} ${flag}`),
  );
  expect(unknown).toEqual([]);
});

it('carries the licence of what it bundles, and of nothing that only tests use', () => {
  const notices = readFileSync(packagePath('dist', 'THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of [
    'ink',
    'react',
    'execa',
    'commander',
    'xmlbuilder2',
    'libxml2-wasm',
    'yoga-layout',
    'zod',
    'yaml',
  ]) {
    expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
  }
  expect(notices).toContain('Daniel Veillard');
  expect(notices).not.toMatch(/^vitest /m);
});

describeNeeding({ programs: ['man'] }, 'the manual pages', () => {
  it('format without a warning, and name every command and option', async () => {
    const folder = packagePath('dist', 'man', 'man1');
    const pages = new Map<string, string>();
    for (const file of readdirSync(folder)) {
      const env = { MANWIDTH: '200', LC_ALL: 'C' };
      const { stdout, stderr } = await execa('man', ['--warnings', '-l', `${folder}/${file}`], { env });
      expect(stderr).toBe('');
      pages.set(file, stdout);
    }
    for (const { command, path } of nodes) {
      const page = pages.get(`${path.slice(0, 2).join('-')}.1`);
      expect(page).toContain(path.join(' '));
      for (const option of command.options.filter(({ hidden }) => !hidden)) expect(page).toContain(option.flags);
    }
  });

  it('include one for the spec, which man finds, with every key of the schema', async () => {
    const env = { MANWIDTH: '80', LC_ALL: 'C', MANPATH: packagePath('dist', 'man') };
    const { stdout, stderr } = await execa('man', ['--warnings', '5', 'smfgen-spec'], { env });
    const keys = new Set<string>();
    JSON.parse(readFileSync(packagePath('schema', 'spec.schema.json'), 'utf8'), (_, value) => {
      if (value?.type === 'object') for (const key of Object.keys(value.properties ?? {})) keys.add(key);
      return value;
    });
    expect(stderr).toBe('');
    expect(keys).toContain('restart_on');
    expect([...keys].filter((key) => !stdout.includes(key))).toEqual([]);
    expect(stdout).toMatch(/model: child \| contract \| transient\s+The start command/);
  });
});
