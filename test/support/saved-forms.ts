const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const eachLine = (text: string, change: (line: string) => string) => text.replace(/^.+$/gm, change);

/** The ways in which people save a command's output. Each should read like the clean text. */
export const SAVED_FORMS: Record<string, (text: string) => string | Buffer> = {
  'a BOM': (text) => `\uFEFF${text}`,
  'UTF-16LE with CRLF': (text) => utf16(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'UTF-16BE': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16 without a BOM': utf16,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'the doubled CR of script(1)': (text) => text.replaceAll('\n', '\r\r\n'),
  'colour on every line': (text) => eachLine(text, (line) => `\x1b[0;32m${line}\x1b[0m`),
  'colour on words': (text) => text.replace(/\b[A-Za-z]{6,}\b/g, '\x1b[1;31m$&\x1b[m'),
  'a prompt above': (text) => `root@host:~# some command\n${text}`,
  'a bare prompt above': (text) => `# some command\n${text}`,
  'a prompt below': (text) => `${text.trimEnd()}\n-bash-3.2$ `,
  'coloured prompts around it': (text) => {
    const prompt = '\x1b]0;root@host: ~\x07\x1b[01;32m[root@host /var/tmp]\x1b[00m# ';
    return `${prompt}some command\n${text.trimEnd()}\n${prompt}\n`;
  },
  'blank lines around it': (text) => `\n\n${text}\n\n`,
  'no final newline': (text) => text.replace(/\n+$/, ''),
  'no blanks at the ends of lines': (text) => text.replace(/[ \t]+$/gm, ''),
  'tabs expanded to 8': (text) => eachLine(text, (line) => expandTabs(line, 8)),
  'tabs expanded to 4': (text) => eachLine(text, (line) => expandTabs(line, 4)),
  'each tab as 8 spaces': (text) => text.replaceAll('\t', '        '),
};

function expandTabs(line: string, stop: number) {
  return line.split('\t').reduce((done, cell) => done + ' '.repeat(stop - (done.length % stop)) + cell);
}
