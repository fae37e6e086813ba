import { readdirSync, readFileSync } from 'node:fs';
import { execa } from 'execa';
import { expect, it } from 'vitest';
import { commandTree } from '../../src/cli/command-tree.js';
import { examplesOf } from '../../src/cli/examples.js';
import { createProgram } from '../../src/cli/program.js';
import { createSmfgenProgram } from '../../src/cli/smfgen/program.js';
import { packagePath } from '../../src/files/package-path.js';
import { solops } from '../support/cli.js';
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
});

const HARNESSES = {
  bash: `COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _$1; echo "\${COMPREPLY[@]}"`,
  zsh: `compadd() { shift; echo \${(M)@:#$PREFIX*} }; words=("$@"); CURRENT=$#; PREFIX=\${@[-1]}; _$1`,
};

for (const [shell, harness] of Object.entries(HARNESSES)) {
  describeNeeding({ programs: [shell] }, `${shell} completion`, () => {
    it('offers commands, options and their values', async () => {
      const { stdout: script } = await solops(['completion', shell]);
      const complete = async (typed: string) =>
        (await execa(shell, ['-c', `compdef() { :; }\n${script}\n${harness}`, shell, ...typed.split(' ')])).stdout;
      expect(await complete('solops se')).toBe('service');
      expect(await complete('solops --demo service re')).toBe('restart refresh');
      expect(await complete('solops validate --pl')).toBe('--platform');
      expect(await complete('solops validate --platform sol')).toBe('solaris11 solaris10');
      expect(await complete('solops check --format j')).toBe('json junit');
      expect(await complete('solops pool scrub --dry')).toBe('--dry-run');
      expect(await complete('solops --replay ')).toBe('');
      expect(await complete('smfgen --che')).toBe('--check');
    });
  });
}
