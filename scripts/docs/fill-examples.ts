import { shellQuote } from '../../src/host/quote.js';
import { type Played, playInShell } from './example-shell.js';
import { type Block, blocksOf, type Example, examplesOf, namesRealHost, setting, showsOutput } from './page-blocks.js';

const MOST_LINES = 40;

export class ExampleError extends Error {}

/** Plays a page's examples, each once, and returns the page with what they printed. */
export async function fillExamples(path: string, page: string): Promise<string> {
  const blocks = blocksOf(page).map((block) => ({ block, examples: stepsOf(block) }));
  const examples = blocks.flatMap(({ examples }) => examples);
  if (examples.length === 0) return page;

  const onRealHost = blocks.flatMap(({ block }) => examplesOf(block)).find(namesRealHost);
  if (onRealHost) throw failure(path, onRealHost, 'names a real host, so it belongs in a plain console block');

  const played = await playInShell(examples.map(({ command }) => command));
  const outputs = new Map(examples.map((example, index) => [example, checkedOutput(path, example, played[index])]));

  let filled = page;
  // From the end, so that the offsets of earlier blocks stay true.
  for (const { block, examples } of blocks.filter(({ block }) => showsOutput(block)).reverse()) {
    const lines = examples.flatMap((example) => [
      ...example.written.split('\n'),
      ...shownLines(outputs.get(example) ?? '', block),
    ]);
    const body = lines.map((line) => `${`${block.indent}${line}`.trimEnd()}\n`).join('');
    filled = filled.slice(0, block.start) + body + filled.slice(block.end);
  }
  return filled;
}

/** A block marked `file=NAME` is saved under that name, for the examples after it. */
function stepsOf(block: Block): Example[] {
  const file = setting(block, 'file');
  if (!file) return examplesOf(block);
  const command = `printf %s ${shellQuote(block.body)} >${shellQuote(file)}`;
  return [{ written: `file=${file}`, command, line: block.line, exitStatus: 0 }];
}

function checkedOutput(path: string, example: Example, played: Played | undefined): string {
  const { output = '', exitStatus } = played ?? {};
  if (exitStatus === undefined) throw failure(path, example, `did not finish\n${output}`);
  if (exitStatus !== example.exitStatus) {
    throw failure(path, example, `exited with ${exitStatus}, not ${example.exitStatus}\n${output}`);
  }
  return output;
}

function shownLines(output: string, block: Block): string[] {
  const lines = output.trim() === '' ? [] : output.trimEnd().split('\n');
  const tail = Number(setting(block, 'tail') ?? 0);
  const head = Number(setting(block, 'head') ?? (tail > 0 ? 0 : MOST_LINES));
  const leftOut = lines.length - head - tail;
  // A mark in place of one line would save nothing.
  if (leftOut <= 1) return lines;
  return [...lines.slice(0, head), `[... ${leftOut} lines left out]`, ...lines.slice(head + leftOut)];
}

function failure(path: string, { line, written }: Example, problem: string): ExampleError {
  return new ExampleError(`${path}:${line}: ${written}\n${problem}`);
}
