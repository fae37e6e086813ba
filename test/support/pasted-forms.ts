const eachLine = (text: string, change: (line: string) => string) => text.replace(/\n$/, '').split('\n').map(change);
const prefixed = (prefix: string) => (text: string) => `${eachLine(text, (line) => prefix + line).join('\n')}\n`;
const escapeHtml = (text: string) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');
const logged = (text: string, command: string, prompt = 'root@db1:~# ') => `${prompt}${command}\n${text}${prompt}\n`;

/** Synthetic forms in which people paste the output of a command. Each should read like the bare text. */
export const PASTED_FORMS: Record<string, (text: string, command: string) => string> = {
  'below a prompt': logged,
  'below a command with no prompt': (text, command) => `${command}\n${text}`,
  'below an unusual prompt': (text, command) => logged(text, command, '12:00 db1 (lab) [3] » '),
  "below tcsh's prompt": (text, command) => logged(text, command, '> '),
  'below a command that ran it': (text) => logged(text, './morning-report'),
  'indented with its prompt': (text, command) => prefixed('    ')(logged(text, command, '# ')),
  'among other commands': (text, command) =>
    `Last login: Sat Mar 14\n# uname -a\nSunOS db1 5.11\n# cd /\n# ${command}\n${text}# df -h /\nrpool 9G 1G 8G 11% /\n# `,
  quoted: prefixed('> '),
  'quoted with no blank': prefixed('>'),
  'quoted twice with its prompt': (text, command) => prefixed('> > ')(logged(text, command, '# ')),
  'quoted in a reply': (text) => `On Saturday you wrote:\n${prefixed('> ')(text)}\nThat looks bad.\n-- \nOps\n`,
  'in a mail': (text) => `From: root@db1\nSubject: cron output\n\n${text}`,
  'in a code fence': (text) => `This is what I get:\n\n\`\`\`console\n${text}\`\`\`\n\nAny idea?\n`,
  'in a fence below its name': (text, command) => `${command}\n\`\`\`\n${text}\`\`\`\n`,
  'in <pre>': (text, command) => `<pre><code>${escapeHtml(logged(text, command)).trimEnd()}</code></pre>\n`,
  'quoted in a list archive': (text) => `<PRE>Hello,\n${escapeHtml(prefixed('> ')(text))}</PRE>\n`,
  'in a forum post': (text) => `Help please\n[CODE]${text.trimEnd()}[/CODE]\n`,
  'in a PuTTY log': (text, command) =>
    `=~=~=~=~=~=~=~= PuTTY log 2026.03.14 03:00:00 =~=~=~=~=~=~=~=\n${logged(text, command)}`,
  'in a typescript': (text, command) =>
    `Script started on Sat Mar 14 03:00:00 2026\n$ x\b \b${command}\n${text}$ exit\n\nscript done on Sat Mar 14\n`.replaceAll(
      '\n',
      '\r\n',
    ),
  'from pdsh': prefixed('db1: '),
  'from pdsh below its command': (text, command) => logged(prefixed('db1: ')(text), `pdsh -w db1 '${command}'`),
  'from dshbak': (text) => `----------------\ndb1\n----------------\n${text}`,
  'from pilot': (text) => ` 7  SLED0007        ok: ${text}`,
  'from pilot, on each line': prefixed(' 7  SLED0007        ok: '),
  'from Ansible': (text) => `db1 | CHANGED | rc=0 >>\n${text}`,
  'from pssh': (text) => `[1] 03:00:00 [SUCCESS] db1\n${text}`,
  'from Salt': (text) => `db1:\n${prefixed('    ')(text)}`,
  'from Fabric': prefixed('[db1] out: '),
};

/** Forms that solops does not undo. Their text must still not pass for healthy. */
export const UNKNOWN_FORMS: Record<string, (text: string) => string> = {
  'commented out': prefixed('# '),
  'with a time on each line': prefixed('2026-03-14T03:00:00.123Z '),
  'with line numbers': prefixed('    12\t'),
  'in a diff': prefixed('+'),
  'found by grep': prefixed('notes/old one.txt:'),
  'quoted with a name': prefixed('Ops> '),
};
