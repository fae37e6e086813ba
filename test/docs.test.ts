import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { keysPage } from '../scripts/docs/keys-page.js';
import { packagePath } from '../src/files/package-path.js';
import { SMFGEN, SOLOPS } from './support/cli.js';
import { scratchFolder } from './support/scratch.js';

const topics = readdirSync(packagePath('docs')).filter((file) => file.endsWith('.md'));
const pages = ['README.md', 'CONTRIBUTING.md', ...topics.map((file) => `docs/${file}`)].map((path) => {
  const text = readFileSync(packagePath(path), 'utf8');
  // Examples that need a real host are in `console` blocks instead.
  const lines = [...text.matchAll(/^```sh\n(.*?)^```/gms)].flatMap(([, block]) =>
    block.replaceAll('\\\n', '').split('\n'),
  );
  return { path, text, examples: lines.filter((line) => /(?:^|\| )(?:solops|smfgen) /.test(line)) };
});

/** A folder like the project's root, with the two commands on PATH. */
function newcomersFolder() {
  const cwd = scratchFolder();
  for (const folder of ['manifests', 'demo', 'dtd'])
    cpSync(packagePath(folder), join(cwd, folder), { recursive: true });
  mkdirSync(join(cwd, 'bin'));
  symlinkSync(SOLOPS, join(cwd, 'bin', 'solops'));
  symlinkSync(SMFGEN, join(cwd, 'bin', 'smfgen'));
  return { cwd, env: { PATH: [join(cwd, 'bin'), dirname(process.execPath), process.env.PATH].join(delimiter) } };
}

describe('the examples', () => {
  it('are found', () => {
    expect(pages.flatMap(({ examples }) => examples).length).toBeGreaterThan(50);
  });

  it.each(pages.filter(({ examples }) => examples.length > 0))('in $path exit as they say', async ({ examples }) => {
    const place = newcomersFolder();
    for (const example of examples) {
      const { exitCode, stderr } = await execa('sh', ['-c', example], { ...place, input: '', reject: false });
      expect(exitCode, `${example}\n${stderr}`).toBe(Number(/# exit (\d)/.exec(example)?.[1] ?? 0));
    }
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

it('lists every page in the README', () => {
  expect(topics.filter((file) => !pages[0].text.includes(`(docs/${file})`))).toEqual([]);
});

it('has a page of keys that is current', () => {
  expect(readFileSync(packagePath('docs', 'keys.md'), 'utf8')).toBe(keysPage());
});
