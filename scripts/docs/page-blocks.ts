// Finds the examples in a Markdown page. CONTRIBUTING.md describes the kinds of block for those who write pages.

export interface Example {
  /** As the page shows it, with its prompt and any continuation lines. */
  written: string;
  command: string;
  line: number;
  exitStatus: number;
}

export interface Block {
  /** The words after the opening fence, such as `console demo head=10`. */
  words: string[];
  /** The indent of a block inside a list item. */
  indent: string;
  body: string;
  line: number;
  /** Where the body starts and ends in the page. */
  start: number;
  end: number;
}

const FENCED_BLOCK = /^( *)```(.*)\n((?:.*\n)*?)\1```$/gm;
// A backslash or a pipe at the end of a line continues the command.
const COMMAND = String.raw`(?:.*[\\|]\n)*.+`;
const OUR_COMMAND = /(?:^|[|;(]\s*)(?:solops|smfgen)(?: |$)/m;

export function blocksOf(page: string): Block[] {
  return [...page.matchAll(FENCED_BLOCK)].map(({ 1: indent = '', 2: info = '', 3: body = '', index }) => {
    const start = page.indexOf('\n', index) + 1;
    return {
      words: info.split(' '),
      indent,
      body: body.replace(new RegExp(`^${indent}`, 'gm'), ''),
      line: lineAt(page, start),
      start,
      end: start + body.length,
    };
  });
}

export const showsOutput = ({ words }: Block) => words[0] === 'console' && words.includes('demo');

export function setting({ words }: Block, name: string): string | undefined {
  return words.find((word) => word.startsWith(`${name}=`))?.slice(name.length + 1);
}

/** The commands that are played: all of a `console demo` block, and those of an `sh` block that are ours. */
export function examplesOf(block: Block): Example[] {
  if (showsOutput(block)) return commandsAfter('\\$ ', block);
  return block.words[0] === 'sh' ? commandsAfter('', block).filter(isOurs) : [];
}

/** The solops and smfgen commands that a plain `console` block shows without playing them. */
export function unplayedExamplesOf(block: Block): Example[] {
  return block.words.join(' ') === 'console' ? commandsAfter('\\S*[$#] ', block).filter(isOurs) : [];
}

export const namesRealHost = ({ command }: Example) => /\s--(?:hosts?|local)(?:[\s=]|$)/.test(command);

const isOurs = ({ command }: Example) => OUR_COMMAND.test(command);

function commandsAfter(prompt: string, { body, line }: Block): Example[] {
  const pattern = new RegExp(`^${prompt}(${COMMAND})`, 'gm');
  return [...body.matchAll(pattern)].map(({ 0: written, 1: command = '', index }) => ({
    written,
    command,
    line: line + lineAt(body, index) - 1,
    exitStatus: Number(/# exit (\d+)/.exec(command)?.[1] ?? 0),
  }));
}

const lineAt = (text: string, offset: number) => text.slice(0, offset).split('\n').length;
