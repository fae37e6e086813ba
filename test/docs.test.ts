import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fillExamples } from '../scripts/docs/fill-examples.js';
import { keysPage } from '../scripts/docs/keys-page.js';
import { blocksOf, examplesOf, namesRealHost, unplayedExamplesOf } from '../scripts/docs/page-blocks.js';
import { listPages } from '../scripts/docs/pages.js';
import { packagePath } from '../src/files/package-path.js';

const pages = listPages().map((path) => {
  const text = readFileSync(packagePath(path), 'utf8');
  return { path, text, examples: blocksOf(text).flatMap(examplesOf) };
});

describe('the examples', () => {
  it('are found', () => {
    expect(pages.flatMap(({ examples }) => examples).length).toBeGreaterThan(50);
  });

  it('are all played, unless they need a real host', () => {
    const unplayed = pages.flatMap(({ text }) => blocksOf(text).flatMap(unplayedExamplesOf));
    expect(unplayed.length).toBeGreaterThan(5);
    const isShellSetup = ({ command }) => command.startsWith('eval ');
    expect(unplayed.filter((example) => !namesRealHost(example) && !isShellSetup(example))).toEqual([]);
  });

  it.each(pages.filter(({ examples }) => examples.length > 0))(
    'in $path exit and print as the page says',
    async ({ path, text }) => {
      expect(text, `To bring it up to date: npm run docs ${path}`).toBe(await fillExamples(path, text));
    },
  );
});

describe('filling in a page', () => {
  const FENCE = '```';
  const block = (info: string, ...lines: string[]) => [`${FENCE}${info}`, ...lines, FENCE, ''].join('\n');
  const fill = (page: string) => fillExamples('page.md', page);

  it('replaces stale output with both streams, in order', async () => {
    const command = '$ echo one; echo two >&2; echo three';
    expect(await fill(block('console demo', command, 'stale'))).toBe(
      block('console demo', command, 'one', 'two', 'three'),
    );
  });

  it('keeps files and variables from one block to the next, and the indent of a list', async () => {
    const before = block('yaml file=a.yaml', "it's: $HOME") + block('console demo', '$ export FILE=a.yaml');
    const indented = (...lines: string[]) => block('console demo', ...lines).replace(/^(?=.)/gm, '   ');
    expect(await fill(before + indented('$ cat \\', '  $FILE'))).toBe(
      before + indented('$ cat \\', '  $FILE', "it's: $HOME"),
    );
  });

  it('says where it cuts long output', async () => {
    const command = "$ printf '%s\\n' 1 2 3 4 5 6";
    const info = 'console demo head=2 tail=1';
    expect(await fill(block(info, command))).toBe(block(info, command, '1', '2', '[... 3 lines left out]', '6'));
  });

  it.each([
    ['$ false', 'exited with 1, not 0'],
    ['$ true # exit 2', 'exited with 0, not 2'],
    ['$ exit', 'did not finish'],
    ['$ echo --host db1', 'names a real host'],
  ])('refuses %s', async (command, problem) => {
    await expect(fill(block('console demo', '$ true', command))).rejects.toThrow(`page.md:3: ${command}\n${problem}`);
  });
});

it('has no link to a file that is not there', () => {
  const broken = pages.flatMap(({ path, text }) =>
    [...text.matchAll(/\]\((?!https?:)([^)#]+)/g)]
      .map(([, target]) => join(dirname(path), target))
      .filter((target) => !existsSync(packagePath(target))),
  );
  expect(broken).toEqual([]);
});

it('has no link to a heading that is not there', () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const anchors = pages.flatMap(({ path, text }) =>
    [...text.matchAll(/^#+ (.*)/gm)].map(([, heading]) => `${path}#${anchorOf(heading)}`),
  );
  const links = pages.flatMap(({ path, text }) =>
    [...text.matchAll(/\]\((?!https?:)([^)#]*)(#[^)]+)/g)].map(
      ([, file, anchor]) => `${file ? join(dirname(path), file) : path}${anchor}`,
    ),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter((link) => !anchors.includes(link))).toEqual([]);
});

it('lists every page in the README', () => {
  const [readme, ...others] = pages;
  expect(others.map(({ path }) => path).filter((path) => !readme.text.includes(`(${path})`))).toEqual([]);
});

it('has a page of keys that is current', () => {
  expect(readFileSync(packagePath('docs', 'keys.md'), 'utf8')).toBe(keysPage());
});
